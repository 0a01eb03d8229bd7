// A template may hold anything: {{ name }}, {% raw %}, <script> or $&.
export function greet(name) {
  return `Hello, ${name}!`;
}

export function shout(name) {
  return greet(name).toUpperCase();
}
