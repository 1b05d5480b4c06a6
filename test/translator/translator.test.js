// Tests the shader translator on small sources. The real shaders' translations are tested by the pixels they draw.
import { readFileSync } from "node:fs";
import { printLines, traceLine, translateShaders } from "../../translator/index.js";
import { readProgram } from "../../translator/program.js";

/**
 * Translates GLSL to `language`, and returns the result as one line. Strips the trailing underscores that the
 * translator adds to names to avoid clashes with keywords.
 */
function translate(text, language) {
  const [statements] = readProgram([{ file: "test.glsl", text }], ["COUNT"]);
  return printLines(statements, language, true)
    .map((line) => line.text)
    .join(" ")
    .replace(/_(?![a-z\d])/g, "");
}

const PAIR = "struct Pair { float a; vec2 b; };\n";

describe("structs", () => {
  test("become variables and parameters, of which only those stay that are read", () => {
    const source = `${PAIR}float first(Pair pair) { return pair.a; }
      float f(float x) { Pair own = Pair(x, vec2(x)); Pair copy = own; return first(copy); }`;
    expect(translate(source, "glsl")).toBe(
      "float first(float pair_a){ return pair_a; } float f(float x){ float own_a=x; float copy_a=own_a; return first(copy_a); }",
    );
  });

  test("are returned through out parameters, by a call before the statement", () => {
    const source = `${PAIR}Pair make(float x) { float y = 2.0 * x; return Pair(y, vec2(y)); }
      float f(float x) { return 1.0 + make(x).b.y; }`;
    expect(translate(source, "glsl")).toBe(
      "void make(float x,out vec2 return_b){ float y=2.*x; return_b=vec2(y); return; } " +
        "float f(float x){ vec2 result_1_b; make(x,result_1_b); return 1.+result_1_b.y; }",
    );
    expect(translate(source, "wgsl")).toContain("return_b:ptr<function,vec2f>){ let y=2.*x; (*return_b)=vec2f(y);");
  });

  test("that a function only returns leave just the field that is read", () =>
    expect(
      translate(
        `${PAIR}Pair at(float x) { return Pair(x + 1.0, vec2(x)); } float f() { return 2.0 * at(3.0).a; }`,
        "glsl",
      ),
    ).toBe("float f(){ return 2.*(3.+1.); }"));

  test("nest, and an inout one passes by pointer only the fields that change", () => {
    const source = `${PAIR}struct Both { Pair pair; int count; };
      void grow(inout Both both) { both.pair.a += float(both.count); }
      float f(Both given) { grow(given); return given.pair.a; }`;
    expect(translate(source, "wgsl")).toBe(
      "fn grow(both_pair_a:ptr<function,f32>,both_count:i32){ (*both_pair_a)+=f32(both_count); } " +
        "fn f(given_pair_aGiven:f32,given_count:i32)->f32{ var given_pair_a=given_pair_aGiven; " +
        "grow(&given_pair_a,given_count); return given_pair_a; }",
    );
  });

  test("keep a field that is not read if its value changes a variable", () =>
    expect(
      translate(
        `${PAIR}float take(inout float x) { x -= 1.0; return x; } float f(float x) { Pair p = Pair(take(x), vec2(0.0)); return x; }`,
        "glsl",
      ),
    ).toContain("float p_a=take(x);"));
});

test("conditions of the preprocessor stay, also around half a loop", () => {
  const source = `float f() {
    float sum = 0.0;
#ifdef MANY // a comment
    for (int i = 0; i < COUNT; i++) {
#endif
      sum += 1.0;
#ifdef MANY
    }
#endif
    return sum;
  }`;
  expect(translate(source, "wgsl")).toBe(
    "fn f()->f32{ var sum=0.; #ifdef MANY for(var i=0;(i<COUNT);i+=1){ #endif sum+=1.; #ifdef MANY } #endif return sum; }",
  );
});

const AROUND = (body) => `uniform highp sampler2DArray tiles;
  void f(float x, int i, uint u, bool p, vec3 v, ivec2 n) {
${body}
}`;
const bodyIn = (body, language) => /\{ (.*) \}$/.exec(translate(AROUND(body), language))[1];

test.each([
  ["float y = x - (x - 1.0) - -x * (x / x);", "float y=x-(x-1.)-(-x*(x/x));", "let y=x-(x-1.)-(-x*(x/x));"],
  ["bool q = p && x > 0.5 || !p;", "bool q=(p&&x>.5)||(!p);", "let q=(p&&x>.5)||(!p);"],
  ["ivec2 m = n >> 2 & i + 1;", "ivec2 m=(n>>2)&(i+1);", "let m=(n>>vec2u(2u))&vec2i(i+1);"],
  ["vec3 w = clamp(v, 0.0, x);", "vec3 w=clamp(v,0.,x);", "let w=clamp(v,vec3f(0.),vec3f(x));"],
  ["vec4 w = vec4(n, u, v.b);", "vec4 w=vec4(n,u,v.z);", "let w=vec4f(vec2f(n),f32(u),v.z);"],
  ["mat2 m = mat2(x);", "mat2 m=mat2(x);", "let m=mat2x2f(x,0.,0.,x);"],
  ["float y = p ? x : atan(x, 2.0);", "float y=p?x:atan(x,2.);", "let y=select(atan2(x,2.),x,p);"],
  ["bool q = all(lessThan(v, v));", "bool q=all(lessThan(v,v));", "let q=all(((v<v)));"],
  ["uint b = floatBitsToUint(x);", "uint b=floatBitsToUint(x);", "let b=bitcast<u32>(x);"],
  ["vec3 w; w.zx *= x;", "vec3 w; w.zx*=x;", "var w:vec3f; { let parts=w.zx*x; w.z=parts.x; w.x=parts.y; }"],
  [
    "vec4 t = textureLod(tiles, v, x);",
    "vec4 t=textureLod(tiles,v,x);",
    "let t=textureSampleLevel(tiles,tilesSampler,v.xy,i32(v.z),x);",
  ],
])("%s", (body, glsl, wgsl) => expect([bodyIn(body, "glsl"), bodyIn(body, "wgsl")]).toEqual([glsl, wgsl]));

test("WGSL returns one of two fetches by a branch, and declares a sampler only for a texture that is filtered", () => {
  const source = `uniform highp sampler2D table; uniform highp sampler2D map;
    vec4 f(bool p) { return p ? texelFetch(table, ivec2(0), 0) : texture(map, vec2(0.5)); }`;
  expect(translate(source, "wgsl")).toBe(
    "var table: texture_2d<f32>; var map: texture_2d<f32>; var mapSampler: sampler; " +
      "fn f(p:bool)->vec4f{ if(p){ return textureLoad(table,vec2i(0),0); } return textureSample(map,mapSampler,vec2f(.5)); }",
  );
});

test.each([
  ["float y = z;", "z is not declared"],
  ["float y = i;", "y is a float, not a int"],
  ["float y = x * i;", "float * int is not handled"],
  ["bool q = v == v;", "vec3 == vec3 is not handled"],
  ["float y = v.w;", "a vec3 has no component w"],
  ["vec2 w = vec2(v);", "would drop or add components"],
  ["float y = mod(x, 2.0);", "the function mod is not known"],
  ["int j = i++;", "use ++ and -- only as separate statements"],
  ["do { x += 1.0; } while (p);", "a do statement is not handled"],
  ["#define X 1", "only conditions are handled"],
  ["vec4 t = p ? texture(tiles, v) : vec4(0.0);", "use an if"],
  ["float y z;", "Expected"],
])("%s is refused, with its file and line", (body, cause) => {
  expect(() => bodyIn(body, "wgsl")).toThrow(/^test\.glsl:3: /);
  expect(() => bodyIn(body, "wgsl")).toThrow(cause);
});

test.each([
  ["void f(float x) {} void f(int x) {}", "overloads are not handled"],
  ["void g(inout float x) {} void f(vec2 v) { g(v.x); }", "a whole local variable"],
  ["void f() { Pair all[2]; }", "arrays of structs"],
  ["void f(Pair p) { p = Pair(p.b.x, vec2(p.a)); }", "a field that has already changed"],
  ["Pair g() { Pair p; return p; } bool f(bool p) { return p && g().a > 0.0; }", "call it outside of"],
  ["uniform float x;", "a uniform float is not handled"],
])("%s is refused", (source, cause) =>
  expect(() => translate(PAIR + source, "glsl")).toThrow(new RegExp(`^test.glsl:2: .*${cause}`)),
);

describe("the real shaders", () => {
  const linesIn = (language) => translateShaders(language).flatMap(([, lines]) => lines);

  test.each(["glsl", "wgsl"])("have no struct in %s", (language) =>
    expect(linesIn(language).filter(({ text }) => /\bstruct\b|\bGabor[A-Z]/.test(text))).toEqual([]),
  );

  test.each(["glsl", "wgsl"])("lead from a line of %s to its source, also under a block's names", (language) => {
    const { text } = linesIn(language).find((line) => line.text.includes("1e-15"));
    const [file, number] = traceLine(text.replaceAll("gabor", "gabor2").replace("=", " = "))[0].split(":");
    expect([file, readFileSync(file, "utf8").split("\n")[number - 1]]).toEqual([
      "shaders/shapes.glsl",
      expect.stringContaining("1e-15"),
    ]);
  });
});
