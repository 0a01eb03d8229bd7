import embedacode from 'embedacode/remark';

export default { markdown: { remarkPlugins: [embedacode] } };
