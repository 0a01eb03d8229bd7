// Runs before the first paint. It is ES5, because it must tell a browser that cannot parse the viewer so.
(function () {
  var root = document.documentElement;
  var script = document.currentScript || document.scripts[0];
  try {
    var stored = localStorage.getItem('embedacode-theme');
    if (stored === 'light' || stored === 'dark') root.setAttribute('data-theme', stored);
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- ES5 needs the binding.
  } catch (error) {
    // A sandboxed frame has no storage.
  }
  root.className = 'scripted loading';
  document.addEventListener('DOMContentLoaded', function () {
    var element = document.querySelector('embeda-code');
    root.className = 'scripted';
    if (element && element.shadowRoot) return;
    var message = document.createElement('p');
    message.className = 'embedacode-problem';
    message.setAttribute('role', 'alert');
    message.textContent = script.getAttribute(
      document.getElementById('embedacode-end') ? 'data-old' : 'data-cut',
    );
    document.body.insertBefore(message, document.body.firstChild);
  });
})();
