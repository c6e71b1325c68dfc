import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from "@mantine/core";

/** Ten shades, light to dark. Shade 7 carries white text, and shade 9 reads on shade 1, at 4.5:1 or better. */
function shades(hexes: string): MantineColorsTuple {
  return hexes.split(" ").map((hex) => `#${hex}`) as unknown as MantineColorsTuple;
}

const FONT = "'Inter Variable', system-ui, sans-serif";
const CLOSE = { closeButtonProps: { "aria-label": "Close" } };

export const theme = createTheme({
  fontFamily: FONT,
  fontSizes: { xs: "0.75rem", sm: "0.8125rem", md: "0.875rem", lg: "1rem", xl: "1.25rem" },
  headings: {
    fontFamily: FONT,
    fontWeight: "600",
    sizes: {
      h1: { fontSize: "1.25rem", lineHeight: "1.6" },
      h2: { fontSize: "0.875rem", lineHeight: "1.5" },
      h3: { fontSize: "0.8125rem", lineHeight: "1.5" },
    },
  },
  black: "#1b1e24",
  primaryColor: "blue",
  primaryShade: 7,
  defaultRadius: 6,
  cursorType: "pointer",
  respectReducedMotion: true,
  colors: {
    gray: shades("f7f8fa f0f2f5 e6e8ec dcdfe5 cdd1d9 a3aab6 6b7280 4f5663 363b45 22262d"),
    dark: shades("e3e5ea b9bec8 9ba2af 6b7280 383c46 2a2d35 20232a 181a1f 111317 0b0c0f"),
    blue: shades("f0f4ff e1e9ff c4d4fe a3bcfd 84a6ff 5b87f7 3d6cec 2b57d6 2347b0 1f3b8a"),
    green: shades("effaf2 d9f4e1 b3e8c4 83d7a0 56c47e 2fab5e 1f934c 17793e 156234 124f2c"),
    teal: shades("edfaf8 d3f3ee a8e6dd 74d4c7 42bfb0 1fa697 148d81 11756c 105e58 0f4c48"),
    yellow: shades("fffaeb fdf0c8 fbe08f f8cb55 f3b728 e09c10 bd7c0a 96600b 7a4d0f 643f10"),
    orange: shades("fff5ed ffe7d3 fecda6 fcad70 f98f45 f0711c d95a10 b3470f 8f3912 742f12"),
    red: shades("fef3f2 fde3e1 fcc9c5 f9a59e f98076 ee5347 dc3629 bd281d 9b241b 7e211a"),
    violet: shades("f6f3ff ece6fe dbd0fd c3affb ad92f9 916af3 7d4be8 6b38d1 592fad 49298b"),
  },
  components: {
    Alert: { defaultProps: { p: "sm", radius: "md" } },
    Badge: { defaultProps: { variant: "light", radius: "sm" } },
    Button: { styles: { root: { fontWeight: 500 } } },
    Drawer: { defaultProps: { position: "right", overlayProps: { backgroundOpacity: 0.25 }, ...CLOSE } },
    InputWrapper: {
      defaultProps: { withAsterisk: false, inputWrapperOrder: ["label", "input", "error", "description"] },
    },
    Menu: { defaultProps: { shadow: "md", position: "bottom-end", withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { radius: "md", overlayProps: { backgroundOpacity: 0.4 }, ...CLOSE } },
    Notification: { defaultProps: { withBorder: true, closeButtonProps: { "aria-label": "Dismiss" } } },
    NumberInput: { defaultProps: { hideControls: true } },
    Text: { defaultProps: { size: "sm" } },
    Tooltip: { defaultProps: { fz: "xs", openDelay: 200, events: { hover: true, focus: true, touch: true } } },
  },
});

/** Mantine's own are too near the dark page for one status to be told from another. */
const DARK_TINTS = Object.fromEntries(
  ["blue", "green", "teal", "yellow", "orange", "red", "violet"].flatMap((name) => [
    [`--mantine-color-${name}-light`, `color-mix(in srgb, var(--mantine-color-${name}-5) 20%, #181a1f)`],
    [`--mantine-color-${name}-light-color`, `var(--mantine-color-${name}-3)`],
  ]),
);

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#5c6370",
    "--mantine-color-placeholder": "#6b7280",
    "--mantine-color-error": "var(--mantine-color-red-7)",
    "--mantine-color-anchor": "var(--mantine-color-blue-7)",
  },
  dark: {
    "--mantine-color-placeholder": "#8b92a0",
    ...DARK_TINTS,
    "--mantine-color-gray-light": "#2a2d35",
    "--mantine-color-gray-light-hover": "#383c46",
    "--mantine-color-error": "var(--mantine-color-red-4)",
  },
});
