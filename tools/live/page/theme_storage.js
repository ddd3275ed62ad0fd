// Goes first in every page. The theme's scripts stop at a storage that is full or blocked, and take its menus with them.
// So only the book's own keys, whose failures work.js reports, are allowed to fail.
{
  const fail = (key, error) => {
    if (key.startsWith("platoon")) throw error;
  };
  for (const name of ["localStorage", "sessionStorage"]) {
    try {
      window[name].getItem("");
    } catch (error) {
      const value = { getItem: () => null, setItem: (key) => fail(key, error), removeItem() {} };
      Object.defineProperty(window, name, { value });
    }
  }
  const { setItem } = Storage.prototype;
  Storage.prototype.setItem = function (key, text) {
    try {
      setItem.call(this, key, text);
    } catch (error) {
      fail(key, error);
    }
  };
}
