// Writes the site. It has no subfolders, which `exercise --site` counts on.
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import type { Constants } from "../src/protocol";
import { publicSite } from "./outlines";
import { read, siteFolder, workFolder } from "./places";
import { z3Signatures } from "./signatures";
import { vocabulary } from "./vocabulary";

function addAsset(name: string, stem: string): Constants["assets"]["z3"] {
  const script = readFileSync(`${stem}.js`);
  const module = readFileSync(`${stem}.wasm`);
  const compressed = gzipSync(module);
  const digest = createHash("sha256").update(script).update(module).digest("hex").slice(0, 10);
  const asset = { script: `${name}-${digest}.js`, module: `${name}-${digest}.wasm.gz`, bytes: compressed.length };
  writeFileSync(join(siteFolder, asset.script), script);
  writeFileSync(join(siteFolder, asset.module), compressed);
  return asset;
}

/** Of all that the site has in it. `inputs` are the files that were bundled. */
function licences(inputs: string[]): string {
  const packages = new Set(inputs.flatMap((path) => /^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const files = [
    ...["gmp", "jansson", "utf8proc"].map((name) => [name, join(workFolder, "libraries", name, "debian/copyright")]),
    ...["node_modules/z3-solver", ...packages].map((folder) => [
      folder.slice("node_modules/".length),
      join(folder, readdirSync(folder).find((name) => /^licen[cs]e/i.test(name)) ?? "package.json"),
    ]),
  ];
  return files.map(([name = "", file = ""]) => `==== ${name} ====\n\n${read(file)}`).join("\n\n");
}

const outlines = publicSite();
rmSync(siteFolder, { recursive: true, force: true });
mkdirSync(siteFolder);
const constants: Constants = {
  assets: {
    engine: addAsset("hoarfrost", join(workFolder, "hoarfrost")),
    z3: addAsset("z3", "node_modules/z3-solver/build/z3-built"),
  },
  signatures: z3Signatures(),
  ...vocabulary(),
};
const { metafile } = buildSync({
  entryPoints: ["src/main.ts", "src/worker.ts", "src/style.css"],
  outdir: siteFolder,
  bundle: true,
  minify: true,
  target: "es2022",
  metafile: true,
  define: { BUILT: JSON.stringify(constants) },
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(join("src", name), join(siteFolder, name));
writeFileSync(join(siteFolder, "licences.txt"), licences(Object.keys(metafile.inputs)));
writeFileSync(join(siteFolder, "outlines.json"), JSON.stringify(outlines));
