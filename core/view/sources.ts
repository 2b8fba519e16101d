import type { Feature } from "../engine/feature.ts";
import type { Registry } from "../engine/registry.ts";

/** The features' functions that say what to draw, in their order. */
type Sources = {
  readonly [Name in "decorate" | "popups" | "status"]: readonly NonNullable<Feature[Name]>[];
};

const known = new WeakMap<Registry, Sources>();

/** Gathered once, since looking into every feature would cost each frame more than painting does. */
export function sourcesOf(registry: Registry): Sources {
  let sources = known.get(registry);
  if (sources === undefined) {
    const gather = <Name extends keyof Sources>(name: Name): NonNullable<Feature[Name]>[] =>
      registry.features.map((feature: Feature): Feature[Name] => feature[name])
        .filter((source: Feature[Name]): source is NonNullable<Feature[Name]> =>
          source !== undefined
        );
    sources = { decorate: gather("decorate"), popups: gather("popups"), status: gather("status") };
    known.set(registry, sources);
  }
  return sources;
}
