// Light and dark, for what is drawn outside the style sheet's reach.

import { createContext } from "preact";
import { useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";

export type Theme = "light" | "dark";
export const ThemeContext = createContext<Theme>("light");

const DARK = matchMedia("(prefers-color-scheme: dark)");
const NAMES = ["ink", "quiet", "faint", "rule", "card", "data", "aim", "fault", "good"] as const;
export type Colours = Record<(typeof NAMES)[number], string>;

function preferred(): Theme {
  const chosen = localStorage.getItem("theme");
  return chosen === "dark" || (chosen === null && DARK.matches) ? "dark" : "light";
}

/** The system's, until the operator chooses the other. */
export function useTheme(): [Theme, () => void] {
  const [theme, setTheme] = useState(preferred);
  document.documentElement.dataset.theme = theme;
  useLayoutEffect(() => DARK.addEventListener("change", () => setTheme(preferred())), []);
  const toggle = () => {
    const other = theme === "dark" ? "light" : "dark";
    if ((other === "dark") === DARK.matches) localStorage.removeItem("theme");
    else localStorage.setItem("theme", other);
    setTheme(other);
  };
  return [theme, toggle];
}

export function useColours(): Colours {
  return useMemo(() => {
    const style = getComputedStyle(document.documentElement);
    const pairs = NAMES.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
    return Object.fromEntries(pairs) as Colours;
  }, [useContext(ThemeContext)]);
}
