// Drives headless Chromium through its debugging pipe, so that no port is opened and no package is needed.
'use strict';
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const PATIENCE_MS = 120000;

function connect(browser) {
  const waiting = new Map();
  const events = [];
  let lastId = 0;
  let unread = '';
  browser.stdio[4].setEncoding('utf8').on('data', (chunk) => {
    const messages = (unread + chunk).split('\0');
    unread = messages.pop();
    for (const message of messages.map((text) => JSON.parse(text))) {
      if (message.method) events.push(message);
      waiting.get(message.id ?? message.method)?.(message);
    }
  });
  const next = (key) => new Promise((resolve) => waiting.set(key, resolve));
  async function send(method, params = {}, sessionId = undefined) {
    browser.stdio[3].write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`);
    const reply = await next(lastId);
    if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
    return reply.result;
  }
  return { send, next, events };
}

async function openPage(connection) {
  const { targetId } = await connection.send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await connection.send('Target.attachToTarget', { targetId, flatten: true });
  const send = (method, params) => connection.send(method, params, sessionId);
  await send('Page.enable');
  await send('Network.enable');
  const page = {
    send,
    async load(file) {
      const loaded = connection.next('Page.loadEventFired');
      await send('Page.navigate', { url: pathToFileURL(file).href });
      await loaded;
    },
    async evaluate(expression) {
      const { result, exceptionDetails } = await send('Runtime.evaluate', { expression, returnByValue: true });
      if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
      return result.value;
    },
    resize: (width, deviceScaleFactor = 1) =>
      send('Emulation.setDeviceMetricsOverride', { width, height: 1200, deviceScaleFactor, mobile: false }),
    emulate: (media, scheme) =>
      send('Emulation.setEmulatedMedia', { media, features: [{ name: 'prefers-color-scheme', value: scheme }] }),
    box: (selector) =>
      page.evaluate(`document.querySelector(${JSON.stringify(selector)}).getBoundingClientRect().toJSON()`),
    async click(selector) {
      const { x, y, width, height } = await page.box(selector);
      for (const type of ['mousePressed', 'mouseReleased']) {
        await send('Input.dispatchMouseEvent',
          { type, x: x + width / 2, y: y + height / 2, button: 'left', clickCount: 1 });
      }
    },
    async press(key) {
      const sent = { Tab: { windowsVirtualKeyCode: 9 }, Enter: { windowsVirtualKeyCode: 13, text: '\r' } }[key];
      for (const type of ['keyDown', 'keyUp']) await send('Input.dispatchKeyEvent', { type, key, ...sent });
    },
    async screenshot(selector, file) {
      const { x, y, width, height } = await page.box(selector);
      const { data } = await send('Page.captureScreenshot',
        { clip: { x, y, width, height, scale: 1 }, captureBeyondViewport: true });
      fs.writeFileSync(file, Buffer.from(data, 'base64'));
    },
    requests: () => connection.events.filter((event) => event.method === 'Network.requestWillBeSent')
      .map((event) => event.params.request.url),
  };
  await page.resize(900);
  return page;
}

// Gives `use` a page with the file loaded.
async function withPage(file, use) {
  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'hoarfrost-browser-'));
  const flags = ['--headless', '--remote-debugging-pipe', '--disable-gpu', '--disable-background-networking',
    '--disable-component-update', '--hide-scrollbars', `--user-data-dir=${profile}`];
  // Chromium's sandbox cannot start as root, nor in most containers. The page is one of our own.
  const browser = spawn(process.env.CHROMIUM ?? 'chromium', [...flags, '--no-sandbox'],
    { stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'], timeout: PATIENCE_MS });
  const exited = new Promise((resolve) => browser.on('exit', resolve));
  const connection = connect(browser);
  const work = async () => {
    const page = await openPage(connection);
    await page.load(file);
    await use(page);
  };
  try {
    await Promise.race([work(), exited.then(() => Promise.reject(new Error('the browser ended too soon')))]);
  } finally {
    connection.send('Browser.close');
    await exited;
    fs.rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

module.exports = { withPage };
