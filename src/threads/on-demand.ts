import { fetchModule } from "./fetch-module.js";

/** One export of a module that a game downloads only once it needs it. */
export class OnDemand<Module, Name extends keyof Module> {
  /** Once it is there. */
  value?: Module[Name];
  private loading?: Promise<Module[Name]>;

  constructor(
    private readonly importModule: () => Promise<Module>,
    private readonly name: Name,
  ) {}

  /** After a failure, the next call tries again. */
  async load(): Promise<Module[Name]> {
    if (this.value) return this.value;
    this.loading ??= fetchModule(this.importModule, this.name).finally(() => (this.loading = undefined));
    return (this.value = await this.loading);
  }
}

/** Any of those. */
export interface Code<Value = unknown> {
  value?: Value;
  load(): Promise<Value>;
}
