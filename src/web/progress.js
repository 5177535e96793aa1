/* global mergeInto, LibraryManager, UTF8ToString */
// Emscripten links this with the C code, which calls it as platform.h declares.
mergeInto(LibraryManager.library, {
  web_show_progress: function (stage, done) {
    self.postMessage({ progress: { stage: UTF8ToString(stage), done: done } });
  },
});
