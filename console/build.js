// Bundles src/ into dist/, which is committed so that building the binary needs no Node.
// With --check it writes nothing, and fails if dist/ is not what the source gives.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

process.chdir(import.meta.dirname);
const { outputFiles } = await build({
  entryPoints: { console: "src/main.tsx" },
  outdir: "dist",
  bundle: true,
  minify: true,
  target: ["chrome110", "firefox115", "safari16"],
  legalComments: "none",
  lineLimit: 500,
  write: false,
});

/** @param {string} folder */
function credit(folder) {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${folder} has no licence file`);
  const text = readFileSync(`${folder}/${licence}`, "utf8").replaceAll("\r", "").trim();
  return `## ${folder.replace("node_modules/", "")}\n\n${text}\n`;
}

/** @type {{packages: Record<string, {dev?: boolean}>}} */
const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const shipped = Object.keys(packages).filter((folder) => folder && !packages[folder]?.dev);

const files = new Map([
  ["NOTICE", ["# Libraries in synloop's console\n", ...shipped.map(credit)].join("\n")],
  ["index.html", readFileSync("src/index.html", "utf8")],
  ["icon.svg", readFileSync("src/icon.svg", "utf8")],
]);
for (const file of outputFiles) files.set(basename(file.path), file.text);

for (const [name, text] of files) {
  const path = `dist/${name}`;
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`console/${path} is older than its source. Run \`npm run build\` in console/.`);
    process.exitCode = 1;
  }
}
