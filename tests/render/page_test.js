// usage: node page_test.js CASE PAGE
// What a reader does with a page. browser.sh makes the pages.
'use strict';
const assert = require('node:assert/strict');
const { withPage } = require('./browser');

const shownText = (page) => page.evaluate('document.body.innerText');
const style = (page, selector, property) =>
  page.evaluate(`getComputedStyle(document.querySelector('${selector}')).${property}`);
const count = (page, selector) => page.evaluate(`document.querySelectorAll('${selector}').length`);

// WCAG 2's relative luminance and contrast ratio.
function luminance(colour) {
  const [red, green, blue] = colour.match(/\d+/g).map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(first, second) {
  const [light, dark] = [luminance(first), luminance(second)].sort((a, b) => b - a);
  return (light + 0.05) / (dark + 0.05);
}

const cases = {
  async click(page) {
    assert.doesNotMatch(await shownText(page), /stable under/);
    await page.click('#L8');
    const text = await shownText(page);
    for (const transition of ['taketx_tr', 'lock_tr', 'unlock_tr']) {
      assert.match(text, new RegExp(`proved\\s+stable under ${transition}`));
    }
    await page.click('#L8');
    assert.doesNotMatch(await shownText(page), /stable under/);
  },

  async keyboard(page) {
    for (let links = await count(page, 'header a'); links >= 0; links--) await page.press('Tab');
    assert.equal(await page.evaluate('document.activeElement.firstChild.id'), 'L5');
    await page.press('Enter');
    assert.match(await shownText(page), /stable under/);
  },

  async counterexample(page) {
    assert.match(await shownText(page), /another thread can take unlock_tr/);
    assert.equal(await count(page, '.self .changed'), 0);
    assert.equal(await count(page, '.other .slot.changed'), 1);
    assert.match(await page.evaluate('document.querySelector(".other .changed").textContent'), /used \(changed\)/);
    assert.equal((await page.box('.self .slot:last-child')).x, (await page.box('.other .slot:last-child')).x);
    assert.notEqual(await style(page, '.other .slot:not(.absent)', 'backgroundImage'), 'none');
    await page.resize(380);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 380);
  },

  async colours(page) {
    for (const [media, scheme, isDark] of [['screen', 'light', false], ['screen', 'dark', true], ['print', 'dark', false]]) {
      await page.emulate(media, scheme);
      const paper = await style(page, 'body', 'backgroundColor');
      assert.equal(luminance(paper) < 0.5, isDark, `${media}, ${scheme}`);
      for (const selector of ['body', '.annotation', '.frame', '.comment', '.verdict.proved', '.verdict.refuted',
        '.verdict.unproved']) {
        assert.ok(contrast(await style(page, selector, 'color'), paper) >= 4.5, `${selector} in ${media}, ${scheme}`);
      }
    }
  },

  async text(page) {
    assert.equal(await count(page, 'script, img'), 0);
    assert.ok((await shownText(page)).includes('</style></details><script>document.title = 1</script><img src="x">'));
    assert.equal(await page.evaluate('document.title'), '<script>&amp;.outline');
    assert.equal(page.requests().length, 1);
  },
};

withPage(process.argv[3], cases[process.argv[2]]);
