// Gets at the files that the user has picked or dropped.
"use strict";
/* exported PlotFiles */

const PlotFiles = (() => {
  /** @param {File} file @param {number} start @param {number} length */
  async function bytes(file, start, length) {
    // A browser refuses a file that has changed since it was picked, as a running job's do.
    const buffer = await file.slice(start, start + length).arrayBuffer().catch(() => null);
    if (!buffer || buffer.byteLength !== length)
      throw new Error(`${file.name} cannot be read. If it has changed or moved, open it again.`);
    return buffer;
  }

  /**
   * Part of a file as one character a byte.
   * @param {File} file @param {number} start @param {number} length
   */
  async function latin(file, start, length) {
    return new TextDecoder("latin1").decode(await bytes(file, start, length));
  }

  /** @param {File} file */
  async function text(file) {
    return new TextDecoder().decode(await bytes(file, 0, file.size));
  }

  /**
   * Leaves out subfolders, since lbout.old holds earlier runs under the same names.
   * @param {HTMLInputElement} input
   */
  function picked(input) {
    return [...input.files || []].filter((file) => file.webkitRelativePath.split("/").length <= 2);
  }

  /** @param {FileSystemDirectoryEntry} folder */
  async function listEntries(folder) {
    const reader = folder.createReader();
    /** @type {Promise<File>[]} */
    const files = [];
    for (;;) {
      /** @type {FileSystemEntry[]} */
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (!batch.length) return Promise.all(files);
      for (const entry of /** @type {FileSystemFileEntry[]} */ (batch))
        if (entry.isFile) files.push(new Promise((resolve, reject) => entry.file(resolve, reject)));
    }
  }

  /** @param {Promise<{values: () => AsyncIterable<FileSystemFileHandle>}>} folder */
  async function listHandles(folder) {
    const files = [];
    for await (const handle of (await folder).values())
      if (handle.kind === "file") files.push(handle.getFile());
    return Promise.all(files);
  }

  /**
   * Chromium cannot list entries for a page on disk, and other browsers have no handles.
   * @param {DataTransferItem & {getAsFileSystemHandle?: () => Promise<any>}} item
   */
  function filesOf(item) {
    const entry = item.webkitGetAsEntry(), file = item.getAsFile();
    if (!entry || !entry.isDirectory) return file ? [file] : [];
    return item.getAsFileSystemHandle ? listHandles(item.getAsFileSystemHandle())
      : listEntries(/** @type {FileSystemDirectoryEntry} */ (entry));
  }

  /** @param {DataTransfer} transfer @returns {Promise<File[]>} */
  async function dropped(transfer) {
    // The items are gone once the event is over, so all are taken before the first wait.
    const groups = await Promise.all([...transfer.items].map(filesOf)).catch(() => {
      throw new Error("The browser could not list the dropped folder. Open it with the button.");
    });
    return groups.flat();
  }

  return { bytes, latin, text, picked, dropped };
})();
