import { LUMA } from "../../asset/image.js";
import { COLOR_NAMES, FACTOR_MAPS, MAPS } from "../../asset/maps.js";
import type { GaborAsset } from "../../asset/types.js";
import { sum } from "../../math/numbers.js";

/**
 * Names each of an asset's noise channels after the output that the channel drives most: brightness, relief, hue or a
 * map such as roughness. The measure is the channel's fraction of each output's variance. Duplicate names are numbered.
 */
export function channelNamesOf({ outputs, channels }: GaborAsset): string[] {
  const weightOf = (plane: keyof typeof outputs, channel: number): number => outputs[plane]?.weights[channel] ?? 0;
  const lights = channels.map((_, channel) => sum(COLOR_NAMES.map((name, i) => LUMA[i] * weightOf(name, channel))));
  const variances = (planes: readonly (keyof typeof outputs)[], less = lights.map(() => 0)): number[] =>
    less.map((mean, channel) => sum(planes.map((plane) => (weightOf(plane, channel) - mean) ** 2)));
  const uses: [string, number[]][] = [
    ["Brightness", lights.map((light) => light * light)],
    ["Relief", variances(["height"])],
    ["Hue", variances(COLOR_NAMES, lights)],
    ...FACTOR_MAPS.map((map): [string, number[]] => [map[0].toUpperCase() + map.slice(1), variances(MAPS[map].planes)]),
  ];
  const names = channels.map((_, channel) => {
    // Weight brightness double, since it is the most visible output.
    const shares = uses.map(([, own], use) => ((use ? 1 : 2) * own[channel]) / (sum(own) || 1));
    return shares.some(Boolean) ? uses[shares.indexOf(Math.max(...shares))][0] : "Unused";
  });
  return names.map((name, channel) => {
    const earlier = names.slice(0, channel).filter((other) => other === name).length;
    return earlier > 0 ? `${name} ${earlier + 1}` : name;
  });
}
