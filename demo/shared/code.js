// Generates code that a visitor can paste into a game, to use the asset that the page shows.
import { surfaceFor } from "../../src/babylon/surface-for.js";
import { element } from "./dom.js";

const literal = (value) => JSON.stringify(typeof value === "number" ? Number(value.toPrecision(3)) : value);

/**
 * Returns the source of a module that puts the asset on `mesh`. The asset comes from the package's library if
 * `libraryName` is given, and otherwise from the file `fileName`. `surface` overrides the PBR material's values, and
 * `options` go to the plugin.
 */
export function codeFor(asset, { libraryName, fileName, surface, options = {} }) {
  const { emissiveColor, ...values } = { ...surfaceFor(asset), ...surface };
  const settings = Object.entries(options).map(([name, value]) => `, ${name}: ${literal(value)}`);
  const source = libraryName
    ? [
        'import { GaborMaterialPlugin } from "babylon-gabor";',
        `import asset from "babylon-gabor/assets/${libraryName}";`,
        "",
      ]
    : [
        'import { GaborMaterialPlugin, loadGaborAsync } from "babylon-gabor";',
        "",
        "// Put the downloaded file where your game serves its files, such as Vite's public/ folder.",
        `const asset = await loadGaborAsync(${literal(fileName)});`,
      ];
  return [
    'import { PBRMaterial } from "@babylonjs/core";',
    ...source,
    `const material = new PBRMaterial(${literal(libraryName ?? asset.name ?? "gabor")}, scene);`,
    ...Object.entries(values).map(([name, value]) => `material.${name} = ${literal(value)};`),
    ...(emissiveColor.r > 0 ? ["material.emissiveColor.set(1, 1, 1);"] : []),
    `new GaborMaterialPlugin(material, { asset${settings.join("")} });`,
    "mesh.material = material;",
  ].join("\n");
}

/** Fills `parent` with a box of code and a button that copies the code. Returns the function that sets the code. */
export function addCodeBox(parent) {
  const [code, button] = [element("code"), element("button", {}, "Copy code")];
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      // The clipboard API is unavailable outside a secure context, so select the code for the visitor to copy.
      getSelection().selectAllChildren(code);
      button.textContent = "Selected: copy it";
    }
  });
  parent.append(element("pre", { tabIndex: 0 }, code), button);
  return (text) => {
    code.textContent = text;
    button.textContent = "Copy code";
  };
}
