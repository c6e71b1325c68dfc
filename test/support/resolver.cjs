// From Node 24, Jest gives `require` a package's ES module, and then fails if an `import` is loading the same one.
module.exports = (path, options) =>
  options.defaultResolver(path, {
    ...options,
    conditions: options.conditions?.filter((name) => name !== "module-sync"),
  });
