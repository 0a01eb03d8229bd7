import embedacode from 'embedacode/remark';

const docs = { routeBasePath: '/', remarkPlugins: [embedacode] };

export default {
  title: 'Greeter',
  url: 'https://example.com',
  baseUrl: '/',
  presets: [['classic', { docs }]],
};
