import { expect, test } from "vitest";
import { hoistVars } from "../../tools/hoist-vars.js";

test.each([
  ["if(a)for(var i=0;i<2;i++)g();for(i=1;i<2;i++)g()", "var i;"],
  ["if(a){var b=1,c=2}else{b=2;c=b}", "var b,c;"],
  ["switch(a){case 1:var b=1;break;default:b=2}", "var b;"],
  ["for(var i=0;i<2;i++)g();for(i=1;i<2;i++)g()", ""],
  ["if(a){var f=1;g(f)}", ""],
  ["if(g()){var a=1}g(a)", ""],
  ["function h(){var b=1;return b}b=2", ""],
])("a function of %s starts with %j", (body, added) => {
  expect(hoistVars(`function f(a){${body}}`)).toBe(`function f(a){${added}${body}}`);
});
