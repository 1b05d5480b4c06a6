import { fetchModule } from "./fetch-module.js";

/** Lazily imports one export of a module, so that a game downloads the module only when it is needed. */
export class OnDemand<Module, Name extends keyof Module> {
  /** The module's export, or undefined until it has loaded. */
  value?: Module[Name];
  private loading?: Promise<Module[Name]>;

  constructor(
    private readonly importModule: () => Promise<Module>,
    private readonly name: Name,
  ) {}

  /** Loads the module if necessary, and returns its export. After a failure, the next call tries again. */
  async load(): Promise<Module[Name]> {
    if (this.value) return this.value;
    this.loading ??= fetchModule(this.importModule, this.name).finally(() => (this.loading = undefined));
    return (this.value = await this.loading);
  }
}

/** The interface of an `OnDemand` value, without its module's type. */
export interface Code<Value = unknown> {
  value?: Value;
  load(): Promise<Value>;
}
