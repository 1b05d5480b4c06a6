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

/**
 * A material's state when its Gabor asset was attached. Later glTF-Transform steps may remove the material's textures
 * and change its factors, such as `baseColorFactor`, to compensate.
 */
interface Original {
  textures: GltfTextureName[];
  factors: Required<GltfFactors>;
  transform: GltfTransform;
}

/**
 * Turns an interface into a mapped type, because glTF-Transform does not accept interfaces as plain-data attributes.
 */
type Plain<Type> = { [Key in keyof Type]: Type[Key] };

interface Attributes extends IProperty {
  asset: Plain<GaborAsset>;
  /** The fields of the material's extension, except for the asset index. */
  fields: Omit<GaborMaterialExtension, "asset">;
  original: Plain<Original>;
  /**
   * A placeholder texture and its TextureInfo. They mark the asset's UV set as used, so that glTF-Transform's `prune`
   * keeps those UVs. The texture is never written.
   */
  uvTexture: Texture;
  uvTextureInfo: TextureInfo;
}

/** The extension property that holds a material's asset, as returned by `material.getExtension("EXT_gabor_noise")`. */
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

  /** Returns the asset's rendering options, such as `{ seed: 7 }`. */
  getOptions(): NonNullable<GaborMaterialExtension["options"]> {
    return this.get("fields").options ?? {};
  }

  setOptions(options: GaborMaterialExtension["options"]): this {
    return this.set("fields", { ...this.get("fields"), options });
  }

  /**
   * @internal Attaches the asset to a material. `baseColorTransform` is the base colour texture's UV set and transform.
   */
  attachTo(
    material: Material,
    asset: GaborAsset,
    fields: Attributes["fields"],
    baseColorTransform: GltfTransform,
    uvTexture: Texture,
  ): this {
    const transform = fields.transform ?? baseColorTransform;
    const textures = texturesReplacedBy(asset).filter((name) => SLOTS[name].get(material));
    this.set("asset", asset)
      .set("fields", fields)
      .set("original", { textures, factors: factorsOfMaterial(material), transform });
    this.setRef("uvTexture", uvTexture)
      .getRef("uvTextureInfo")!
      .setTexCoord(transform.texCoord ?? baseColorTransform.texCoord ?? 0);
    material.setExtension(GLTF_EXTENSION, this);
    return this;
  }

  /**
   * @internal Returns the glTF factors, such as `baseColorFactor`, to use instead of the material's when the asset is
   * drawn: the factors stored in the extension, and the original factors of any texture that has since been removed.
   */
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
