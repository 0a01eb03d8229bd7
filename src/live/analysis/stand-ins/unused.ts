// markdown-it imports linkify-it, mdurl and punycode for work that src/analyse/documents does itself.
// Nor does the element compare stages.

export class LinkifyIt {}
export default {};
