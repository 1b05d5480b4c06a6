// The Node entry point of "babylon-gabor".
import { useNode } from "./platform.js";

export * from "../index.js";

useNode();
