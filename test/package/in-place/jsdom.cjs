const { JSDOM } = require('jsdom');
const { drawInDocument, save } = require('./scene.cjs');

drawInDocument(new JSDOM('', { resources: 'usable' }).window.document).then((url) => save('jsdom', url));
