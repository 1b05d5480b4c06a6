import {
  ExtensionProperty,
  type IProperty,
  type Material,
  type Nullable,
  PropertyType,
  type Texture,
  TextureInfo,
} from "@gltf-transform/core";
import type { GaborAsset } from "../../asset/types.js";
import {
  type GaborMaterialExtension,
  GLTF_EXTENSION,
  type GltfFactors,
  type GltfTextureName,
  type GltfTransform,
  texturesReplacedBy,
} from "../../gltf/extension.js";
import { factorsOfMaterial, SLOTS } from "./slots.js";

/** What a material was like when it got its asset. Other transforms may take its textures away, and change its factors for that. */
interface Original {
  textures: GltfTextureName[];
  factors: Required<GltfFactors>;
  transform: GltfTransform;
}

/** glTF-Transform takes an attribute for plain data only if its type is no interface. */
type Plain<Type> = { [Key in keyof Type]: Type[Key] };

interface Attributes extends IProperty {
  asset: Plain<GaborAsset>;
  /** The material's extension, less the asset's index. */
  fields: Omit<GaborMaterialExtension, "asset">;
  original: Plain<Original>;
  /** These two stand for the asset's use of a UV set, so that `prune` keeps the set. The texture is never written. */
  uvTexture: Texture;
  uvTextureInfo: TextureInfo;
}

/** A material's asset, as `material.getExtension("EXT_gabor_noise")` gives it. */
export class GaborNoise extends ExtensionProperty<Attributes> {
  static override EXTENSION_NAME = GLTF_EXTENSION;
  declare extensionName: typeof GLTF_EXTENSION;
  declare propertyType: "GaborNoise";
  declare parentTypes: [PropertyType.MATERIAL];

  protected init(): void {
    this.extensionName = GLTF_EXTENSION;
    this.propertyType = "GaborNoise";
    this.parentTypes = [PropertyType.MATERIAL];
  }

  protected override getDefaults(): Nullable<Attributes> {
    const own = {
      asset: null,
      fields: {},
      original: null,
      uvTexture: null,
      uvTextureInfo: new TextureInfo(this.graph, "uvTextureInfo"),
    };
    return Object.assign(super.getDefaults() as IProperty, own);
  }

  getAsset(): GaborAsset {
    return this.get("asset");
  }

  /** How the asset is drawn, such as `{ seed: 7 }`. */
  getOptions(): NonNullable<GaborMaterialExtension["options"]> {
    return this.get("fields").options ?? {};
  }

  setOptions(options: GaborMaterialExtension["options"]): this {
    return this.set("fields", { ...this.get("fields"), options });
  }

  /** @internal `laid` is how the colour texture lies. */
  attachTo(
    material: Material,
    asset: GaborAsset,
    fields: Attributes["fields"],
    laid: GltfTransform,
    uvTexture: Texture,
  ): this {
    const transform = fields.transform ?? laid;
    const textures = texturesReplacedBy(asset).filter((name) => SLOTS[name].get(material));
    this.set("asset", asset)
      .set("fields", fields)
      .set("original", { textures, factors: factorsOfMaterial(material), transform });
    this.setRef("uvTexture", uvTexture)
      .getRef("uvTextureInfo")!
      .setTexCoord(transform.texCoord ?? laid.texCoord ?? 0);
    material.setExtension(GLTF_EXTENSION, this);
    return this;
  }

  /** @internal What multiplies the asset: the material's factors, or those from before its textures went. */
  factorsOn(material: Material): GltfFactors {
    const { textures, factors } = this.get("original");
    const lost = textures.filter((name) => !SLOTS[name].get(material)).flatMap((name) => SLOTS[name].factors);
    return { ...Object.fromEntries(lost.map((name) => [name, factors[name]])), ...this.get("fields").factors };
  }

  /** @internal */
  fieldsOn(material: Material): Attributes["fields"] {
    const [fields, factors, texCoord] = [
      this.get("fields"),
      this.factorsOn(material),
      this.getRef("uvTextureInfo")!.getTexCoord(),
    ];
    const hasOwnPlace = Boolean(fields.transform) || !material.getBaseColorTexture();
    return {
      ...fields,
      ...(hasOwnPlace && { transform: { ...this.get("original").transform, texCoord } }),
      ...(Object.keys(factors).length > 0 && { factors }),
    };
  }
}
