// Runs before the first paint. It is ES5, because it must tell a browser that cannot parse the viewer so.
(function () {
  var root = document.documentElement;
  var script = document.currentScript || document.scripts[0];
  var isParsed = false;
  var isInflating = false;
  var problem = 'data-old';
  try {
    var stored = localStorage.getItem('embedacode-theme');
    if (stored === 'light' || stored === 'dark') root.setAttribute('data-theme', stored);
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 needs the binding.
  } catch (error) {
    // A sandboxed frame has no storage.
  }
  root.className = 'scripted loading';

  document.addEventListener('embedacode-start', function () {
    if (!window.DecompressionStream) return;
    isInflating = true;
    Promise.resolve(document.querySelector('[data-script]').getAttribute('data-script'))
      .then(decode)
      .then(inflate)
      .then(run, function () {
        problem = 'data-damaged';
      })
      .then(function () {
        isInflating = false;
        finish();
      });
  });

  // Unlike DOMContentLoaded, this also comes when the reader stops the download.
  document.addEventListener('readystatechange', function () {
    if (isParsed) return;
    isParsed = true;
    finish();
  });

  // The reverse of src/core/render/base85.ts.
  function decode(text) {
    var digits = [];
    for (var code = 33, digit = 0; code < 127; code++)
      if ('"&\'(<>\\`{'.indexOf(String.fromCharCode(code)) < 0) digits[code] = digit++;
    var groups = new DataView(new ArrayBuffer(text.length + 4));
    for (var group = 0; group * 5 < text.length; group++) {
      var value = 0;
      for (var at = group * 5; at < group * 5 + 5; at++)
        value = value * 85 + (at < text.length ? digits[text.charCodeAt(at)] : 84);
      groups.setUint32(group * 4, value);
    }
    return new Uint8Array(groups.buffer, 0, text.length - group);
  }

  function inflate(bytes) {
    var stream = new DecompressionStream('deflate');
    var writer = stream.writable.getWriter();
    // Damage also fails the reading side, which is where it is reported.
    Promise.all([writer.write(bytes), writer.close()]).catch(function () {});
    var reader = stream.readable.getReader();
    var decoder = new TextDecoder();
    return (function readOn(text) {
      return reader.read().then(function (chunk) {
        return chunk.done ? text : readOn(text + decoder.decode(chunk.value));
      });
    })('');
  }

  // The page's policy lists the hash of this text, and so allows no other.
  function run(code) {
    var viewer = document.createElement('script');
    viewer.textContent = code;
    document.head.appendChild(viewer);
    viewer.remove();
  }

  function finish() {
    if (!isParsed || isInflating) return;
    var element = document.querySelector('embeda-code');
    root.className = 'scripted';
    if (element && element.shadowRoot) return;
    var message = document.createElement('p');
    message.className = 'embedacode-problem';
    message.setAttribute('role', 'alert');
    message.textContent = script.getAttribute(
      document.getElementById('embedacode-end') ? problem : 'data-cut',
    );
    document.body.insertBefore(message, document.body.firstChild);
  }
})();
