// Import this through special.ts only, which puts off the cost of loading it.
export { default as betainc } from "npm:@stdlib/math-base-special-betainc@0.2.3";
export { default as erfc } from "npm:@stdlib/math-base-special-erfc@0.2.5";
export { default as erfcinv } from "npm:@stdlib/math-base-special-erfcinv@0.2.4";
export { default as gammainc } from "npm:@stdlib/math-base-special-gammainc@0.3.1";
export { default as gammaln } from "npm:@stdlib/math-base-special-gammaln@0.3.1";
