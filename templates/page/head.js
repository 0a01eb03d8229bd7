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

  function decode(base64) {
    if (Uint8Array.fromBase64) return Uint8Array.fromBase64(base64);
    var binary = atob(base64);
    var bytes = new Uint8Array(binary.length);
    for (var at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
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
