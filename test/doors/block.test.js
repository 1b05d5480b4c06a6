/* global lib */
import { openPage } from "../support/browser.js";
import { APIS } from "./files.js";

let site;
const inPage = (...call) => site.page.evaluate(...call);

beforeAll(async () => {
  site = await openPage(new URL("block-page.js", import.meta.url));
  await inPage(() => {
    window.onCpu = (asset, options) => lib.render(asset, { width: 128, height: 128, mode: "cached", ...options });
    window.sand = { ...lib.richAsset(), size: [128, 128] };
    window.unoccluded = { ...window.sand, outputs: { ...window.sand.outputs, occlusion: undefined } };
  });
});
afterAll(() => site?.close());
afterEach(() => expect(site.problems.splice(0)).toEqual([]));

describe.each(APIS)("%s", (api) => {
  test("a block draws what the CPU does, and follows its properties in a frozen material", async () => {
    const aparts = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      const block = new lib.GaborBlock("sand", window.sand);
      ground.material = lib.showing(block.color, scene);
      const [aparts, options] = [[], {}];
      const vary = { contrast: { from: "u", range: [0, 1] } };
      for (const change of [{}, { seed: 4 }, { mapping: "world" }, { mode: "direct", impulses: 16, vary }]) {
        Object.assign(block, change);
        Object.assign(options, change);
        // Babylon shows the old shader until the new one has compiled.
        ground.material.allowShaderHotSwapping = false;
        aparts.push(lib.difference(await lib.capture(scene), window.onCpu(window.sand, options)));
        ground.material.freeze();
      }
      return aparts;
    }, api);
    expect(aparts.map((apart) => apart < 1.5 || apart)).toEqual([true, true, true, true]);
  });

  test("a graph's procedural texture that is drawn once, and early, still gets the block's tile", async () => {
    const apart = await inPage(async (api) => {
      const { scene, engine } = await lib.stage(api, { width: 16 });
      const graph = new lib.NodeMaterial("graph", scene, { shaderLanguage: lib.languageOf(scene) });
      graph.setToDefaultProceduralTexture();
      const [block, toUv] = [new lib.GaborBlock("sand", { ...window.sand, name: api }), new lib.RemapBlock("uv")];
      const [output] = graph._fragmentOutputNodes;
      for (const input of output.inputs) input.connectedPoint?.disconnectFrom(input);
      graph._vertexOutputNodes[0].vector.sourceBlock.xyIn.connectedPoint.connectTo(toUv.input);
      toUv.output.connectTo(block.uv);
      block.color.connectTo(output.rgb);
      graph.build();
      if (graph.buildIsInProgress) await lib.until(graph.onBuildObservable);
      const texture = Object.assign(graph.createProceduralTexture(128, scene), { refreshRate: 0 });
      for (let isLoading = true; isLoading; await new Promise((resolve) => setTimeout(resolve, 5))) {
        isLoading = scene.getWaitingItemsCount() > 0 || !texture.isReady();
        engine.beginFrame();
        scene.render();
        engine.endFrame();
      }
      const drawn = { width: 128, height: 128, data: await texture.readPixels() };
      return lib.deviation(lib.plane(drawn)) / lib.deviation(lib.plane(window.onCpu(window.sand)));
    }, api);
    expect(apart).toBeNear(1, 0.05);
  });

  test("a block that joins a graph after its first build still finds the mesh", async () => {
    const apart = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      const { color } = new lib.GaborBlock("first");
      const [material, [target]] = [(ground.material = lib.showing(color, scene)), color.endpoints];
      if (material.buildIsInProgress) await lib.until(material.onBuildObservable);
      color.disconnectFrom(target);
      new lib.GaborBlock("second", window.sand).color.connectTo(target);
      material.build();
      return lib.difference(await lib.capture(scene), window.onCpu(window.sand));
    }, api);
    expect(apart).toBeLessThan(1.5);
  });

  test("two blocks in one graph stay apart, through rebuilding, cloning and serializing", async () => {
    const { apart, copies, left } = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      const stripes = { ...lib.stripes([0.1, 0.02]), size: [128, 128] };
      const direct = { mode: "direct", impulses: 16, seed: 2 };
      const product = new lib.MultiplyBlock("product");
      new lib.GaborBlock("sand", window.sand, { seed: 9 }).color.connectTo(product.left);
      new lib.GaborBlock('"stripes" */ 2', stripes, direct).color.connectTo(product.right);
      const material = (ground.material = lib.showing(product.output, scene));
      const first = await lib.capture(scene);
      const [a, b] = [window.onCpu(window.sand, { seed: 9 }), window.onCpu(stripes, direct)];
      const apart = lib.difference(first, { data: a.data.map((level, i) => (level * b.data[i]) / 255) });

      material.build();
      const saved = JSON.parse(JSON.stringify(material.serialize()));
      const copies = [];
      for (const copy of [
        material,
        material.clone("copy"),
        lib.NodeMaterial.Parse(saved, scene, "", lib.languageOf(scene)),
      ]) {
        ground.material = copy;
        copies.push(lib.difference(first, await lib.capture(scene)));
        copy.dispose();
      }
      return { apart, copies, left: scene.textures.filter(({ name }) => name.startsWith("Gabor")).length };
    }, api);
    expect(apart).toBeLessThan(1.5);
    expect([copies, left]).toEqual([[0, 0, 0], 0]);
  });

  test("its outputs light a PBR block as the plugin lights a PBR material", async () => {
    const { apart, flat } = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      lib.addSun(scene, [0.6, -1, 0.3], 2);
      const block = new lib.GaborBlock("sand", window.unoccluded, { bump: 2 });
      const pbr = new lib.PBRMetallicRoughnessBlock("pbr");
      block.autoConfigure(new lib.NodeMaterial("unused", scene));
      block.worldPosition.connectedPoint.connectTo(pbr.worldPosition);
      block.worldNormal.connectedPoint.connectTo(pbr.worldNormal);
      block.normal.connectTo(pbr.perturbedNormal);
      block.linearColor.connectTo(pbr.baseColor);
      block.roughness.connectTo(pbr.roughness);
      Object.assign(new lib.InputBlock("metallic"), { value: 0 }).output.connectTo(pbr.metallic);
      ground.material = lib.showing(pbr.lighting, scene);
      const graph = await lib.capture(scene);
      const plugin = new lib.GaborMaterialPlugin((ground.material = lib.matte(scene)), {
        asset: window.unoccluded,
        bump: 2,
      });
      const apart = lib.difference(graph, await lib.capture(scene));
      plugin.bump = 0;
      return { apart, flat: lib.meanDifference(graph, await lib.capture(scene)) };
    }, api);
    expect(apart).toBeLessThan(1.5);
    expect(flat).toBeGreaterThan(5);
  });

  test("its roughness, occlusion and height are the sampler's", async () => {
    const alike = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      const [block, merger] = [new lib.GaborBlock("sand", window.sand), new lib.ColorMergerBlock("merger")];
      const outputs = { roughness: merger.r, occlusion: merger.g, height: merger.b };
      for (const [name, input] of Object.entries(outputs)) block[name].connectTo(input);
      ground.material = lib.showing(merger.rgbOut, scene);
      const picture = await lib.capture(scene);
      const sampler = lib.createSampler(window.sand, { mode: "cached" });
      const samples = Array.from({ length: 128 * 128 }, (_, i) => sampler.sample((i % 128) + 0.5, (i >> 7) + 0.5));
      const { weights } = window.sand.outputs.height;
      const shown = (name, value) => Math.min(1, Math.max(0, name === "height" ? value / weights[3] : value));
      return Object.keys(outputs).map((name, channel) =>
        lib.mean(lib.plane(picture, channel).map((level, i) => Math.abs(level - 255 * shown(name, samples[i][name])))),
      );
    }, api);
    expect(alike.map((apart) => apart < 3 || apart)).toEqual([true, true, true]);
  });

  test("vary follows an input of the graph and a texture", async () => {
    const deviations = await inPage(async (api) => {
      const { scene, ground } = await lib.stage(api, { width: 128 });
      const block = new lib.GaborBlock("sand", window.sand, {
        vary: { contrast: { from: "curvature", range: [0, 1] } },
      });
      const amount = Object.assign(new lib.InputBlock("amount"), { value: -9 });
      amount.output.connectTo(block.curvature);
      ground.material = Object.assign(lib.showing(block.color, scene), { allowShaderHotSwapping: false });
      const halves = async () => {
        const picture = await lib.capture(scene);
        return [24, 88].map((left) => lib.deviation(lib.plane(picture, 1, [left, 0, 16, 128])) > 10);
      };
      const found = [await halves()];
      amount.value = 9;
      found.push(await halves());
      const from = lib.textureOf({ width: 2, height: 1, data: [0, 0, 0, 255, 255, 255, 255, 255] }, scene);
      block.vary = { contrast: { from, range: [0, 1] } };
      return [...found, await halves()];
    }, api);
    expect(deviations.map(String)).toEqual(["false,false", "true,true", "false,true"]);
  });
});

test("the editor's panel sets the options, and a wrong value there changes nothing", async () => {
  const found = await inPage(() => {
    const block = new lib.GaborBlock("new");
    const fields = Object.fromEntries(lib.GetEditableProperties(block).map((field) => [field.displayName, field]));
    const type = (label, value) => (block[fields[label].propertyName] = value);
    type("Scale", 3);
    type("Scale", 0);
    type("Mapping", fields.Mapping.options.options.find(({ label }) => label === "solid").value);
    const others = lib.GetEditableProperties(new lib.MultiplyBlock("other")).map(({ displayName }) => displayName);
    return [block.scale, block.mapping, block.mode, others.includes("Seed")];
  });
  expect(found).toEqual([3, "solid", "direct", false]);
});

test("the code that the editor exports makes the block again", async () => {
  const found = await inPage(async () => {
    const { scene } = await lib.stage("webgl2");
    const block = new lib.GaborBlock("sand", window.sand, { seed: 6 });
    const make = new Function("BABYLON", "nodeMaterial", `${block._dumpCode([], [])} return sand;`);
    const copy = make({ GetClass: lib.GetClass }, new lib.NodeMaterial("graph", scene));
    return [copy.name, copy.seed, copy.asset.name];
  });
  expect(found).toEqual(["sand", 6, "rich"]);
});
