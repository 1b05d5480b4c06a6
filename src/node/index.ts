// What Node gets for "babylon-gabor".
import { useNode } from "./platform.js";

export * from "../index.js";

useNode();
