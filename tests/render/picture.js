// usage: node picture.js PAGE PNG
// Photographs the outline on a page.
'use strict';
const { withPage } = require('./browser');

withPage(process.argv[2], async (page) => {
  await page.resize(680, 1.5);
  await page.screenshot('.listing', process.argv[3]);
});
