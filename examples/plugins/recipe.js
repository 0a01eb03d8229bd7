/** @type {import('embedacode').Plugin} */
export default {
  name: 'recipe',
  languages: [
    {
      id: 'recipe',
      title: 'Recipe',
      files: ['*.recipe'],
      grammar: { comment: /#.*/, keyword: /^(?:add|bake|stir)\b/m, number: /\b\d+(?:g|ml|min)?\b/ },
    },
  ],
};
