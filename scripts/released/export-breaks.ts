import { resolve } from "node:path";
import ts from "typescript";

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.es2023.d.ts"],
  types: ["node"],
};

/** Whether the user's program takes a value from us, or gives it to us. Neither is judged where a type has several forms. */
type Flow = "takes" | "gives" | null;

const REVERSED = { takes: "gives", gives: "takes" } as const;

/**
 * Walks a released type and today's side by side. The compiler judges each pair; the walk adds what assignability lets
 * through: a lost optional field or last parameter, a method's narrowed parameter, and a decay to `any`.
 */
class Comparison {
  private readonly known = new Map<ts.Type, Map<ts.Type, Map<Flow, string[]>>>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly releasedFile: ts.SourceFile,
  ) {}

  breaks(was: ts.Type, is: ts.Type, flow: Flow, path: string): string[] {
    if (was === is) return [];
    const inner = this.innerBreaks(was, is, flow, path);
    if (inner.length > 0) return inner;
    const [source, target] = flow === "takes" ? [is, was] : [was, is];
    // A program gets a class's instances from us, so it may pass one back that has new members. The walk judges these.
    const isWalked = (was.isClass() && is.isClass()) || (isPlainFunction(was) && isPlainFunction(is));
    const fits = flow === null || isWalked || this.checker.isTypeAssignableTo(source, target);
    if (fits && !(is.flags & ts.TypeFlags.Any)) return [];
    const [before, after] = [was, is].map((type) =>
      this.checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias),
    );
    return [`${path} was ${before}, and is ${after}`];
  }

  /** Each pair is walked once, which ends recursive types and names each break once. */
  private innerBreaks(was: ts.Type, is: ts.Type, flow: Flow, path: string): string[] {
    const byType = this.known.get(was) ?? new Map<ts.Type, Map<Flow, string[]>>();
    const byFlow = byType.get(is) ?? new Map<Flow, string[]>();
    this.known.set(was, byType.set(is, byFlow));
    if (!byFlow.has(flow)) {
      byFlow.set(flow, []);
      const [before, after] = [objectsOf(was), objectsOf(is)];
      const innerFlow = before.length === 1 && after.length === 1 ? flow : null;
      // A form of a union is kept if any of today's forms keeps it.
      const nearest = (one: ts.Type): string[] =>
        after
          .filter((other) => flow === null || after.length === 1 || this.areAlike(one, other))
          .map((other) => this.objectBreaks(one, other, one.isClass() && flow ? "takes" : innerFlow, path))
          .sort((a, b) => a.length - b.length)[0] ?? [];
      byFlow.set(flow, before.flatMap(nearest));
    }
    return byFlow.get(flow)!;
  }

  private areAlike(a: ts.Type, b: ts.Type): boolean {
    return this.checker.isTypeAssignableTo(a, b) || this.checker.isTypeAssignableTo(b, a);
  }

  private objectBreaks(was: ts.Type, is: ts.Type, flow: Flow, path: string): string[] {
    const { checker } = this;
    const pairs = (before: readonly ts.Type[], after: readonly ts.Type[]): string[] =>
      before.flatMap((type, index) => (after[index] ? this.breaks(type, after[index], flow, `${path}[]`) : []));
    const isBuiltIn = checker.isTupleType(was) || (isReference(was) && !this.isReleased(was.symbol));
    if (isBuiltIn) {
      const isSameKind = isReference(was) && isReference(is) && (was.target === is.target || checker.isArrayType(is));
      return isSameKind ? pairs(checker.getTypeArguments(was), checker.getTypeArguments(is)) : [];
    }
    const valuesOf = (type: ts.Type): ts.Type[] => checker.getIndexInfosOfType(type).map((index) => index.type);
    return [
      ...this.fieldBreaks(was, is, flow, path),
      ...pairs(valuesOf(was), valuesOf(is)),
      ...this.callBreaks(was.getCallSignatures(), is.getCallSignatures(), flow, path),
      ...this.callBreaks(was.getConstructSignatures(), is.getConstructSignatures(), flow, `new ${path}`),
    ];
  }

  private isReleased(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.[0]?.getSourceFile() === this.releasedFile;
  }

  private fieldBreaks(was: ts.Type, is: ts.Type, flow: Flow, path: string): string[] {
    const kept = was.getProperties().flatMap((field) => {
      const current = is.getProperty(field.name);
      if (!current) return `${path}.${field.name} is gone`;
      const [before, after] = [field, current].map((one) => this.checker.getTypeOfSymbol(one));
      return this.breaks(before, after, flow, `${path}.${field.name}`);
    });
    const added = is
      .getProperties()
      .filter(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !was.getProperty(name));
    return [...kept, ...(flow === "gives" ? added.map(({ name }) => `${path}.${name} is new and required`) : [])];
  }

  private callBreaks(
    before: readonly ts.Signature[],
    after: readonly ts.Signature[],
    flow: Flow,
    path: string,
  ): string[] {
    // The compiler alone judges overloads.
    if (before.length !== 1 || after.length !== 1) return [];
    const [[was], [is]] = [before, after];
    const outward = was.typeParameters || is.typeParameters ? null : flow;
    const parameters = was.parameters.flatMap(({ name }, index) => {
      if (!is.parameters[index]) return `${path}(${name}) is gone`;
      const [from, to] = [was, is].map((signature) => this.checker.getTypeOfSymbol(signature.parameters[index]));
      return this.breaks(from, to, outward && REVERSED[outward], `${path}(${name})`);
    });
    const isRequired = ({ valueDeclaration }: ts.Symbol): boolean => {
      const { questionToken, dotDotDotToken } = valueDeclaration as ts.ParameterDeclaration;
      return !questionToken && !dotDotDotToken;
    };
    const added = flow === "takes" ? is.parameters.slice(was.parameters.length).filter(isRequired) : [];
    return [
      ...parameters,
      ...added.map(({ name }) => `${path}(${name}) is new and required`),
      ...this.breaks(was.getReturnType(), is.getReturnType(), outward, `${path}()`),
    ];
  }
}

function objectsOf(type: ts.Type): ts.Type[] {
  const isObject = (one: ts.Type): boolean =>
    one.isIntersection() ? one.types.every(isObject) : (one.flags & ts.TypeFlags.Object) !== 0;
  return (type.isUnion() ? type.types : [type]).filter(isObject);
}

function isPlainFunction(type: ts.Type): boolean {
  const signatures = type.isUnion() ? [] : type.getCallSignatures();
  return signatures.length === 1 && !signatures[0].typeParameters;
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
}

const parsed = new Map<string, ts.SourceFile | undefined>();

function compile(texts: readonly string[]): { checker: ts.TypeChecker; files: ts.SourceFile[] } {
  const files = texts.map((text, index) =>
    ts.createSourceFile(resolve(`exports-${index}.d.ts`), text, ts.ScriptTarget.ES2023),
  );
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  const read = host.getSourceFile;
  host.getSourceFile = (name, version) => {
    const given = files.find(({ fileName }) => resolve(name) === resolve(fileName));
    if (!given && !parsed.has(name)) parsed.set(name, read(name, version));
    return given ?? parsed.get(name);
  };
  const program = ts.createProgram(
    files.map(({ fileName }) => fileName),
    COMPILER_OPTIONS,
    host,
  );
  // A name that leads nowhere would be `any`, and fit everything.
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  return { checker: program.getTypeChecker(), files };
}

/** What a program written against the `released` exports would find broken. Both texts are from `describeExports`. */
export function exportBreaks(released: string, current: string): string[] {
  const { checker, files } = compile([released, current]);
  const comparison = new Comparison(checker, files[0]);
  const fieldsOf = (type?: ts.Type): Map<string, ts.Type> =>
    new Map(type?.getProperties().map((field) => [field.name, checker.getTypeOfSymbol(field)]));

  // A program may both read and build a value of an exported type.
  const breaks = (["Types", "Values"] as const).flatMap((list) => {
    const [before, after] = files.map((file) => {
      const symbol = checker.tryGetMemberInModuleExports(list, checker.getSymbolAtLocation(file)!)!;
      return fieldsOf(checker.getDeclaredTypeOfSymbol(symbol));
    });
    const entries = new Set(before.values());
    return [...before].flatMap(([entry, exports]) => {
      const today = fieldsOf(after.get(entry));
      return [...fieldsOf(exports)].flatMap(([name, was]) => {
        const is = today.get(name);
        if (!is) return `${entry}: ${name} is gone`;
        if (entries.has(was)) {
          const inner = [...before].find(([, type]) => type === was)![0];
          return is === after.get(inner) ? [] : `${entry}: ${name} is not ${inner}`;
        }
        const flows: Flow[] = list === "Types" ? ["takes", "gives"] : ["takes"];
        return flows.flatMap((flow) => comparison.breaks(was, is, flow, name));
      });
    });
  });
  return [...new Set(breaks)];
}
