// A value in Python that has `frame()` and `send(message)`, such as an explorer. It is made by the last of `cells`.

/** If Python has been restarted, `send` makes the value again, and first sends it `catchUp()`, if that is given. */
export function remote(python, cells, say, catchUp) {
  const name = cells.at(-1).id;
  let life = null;
  async function open() {
    const frame = await python.ask("open", { name, cells }, say);
    life = python.life;
    return frame;
  }
  async function send(message) {
    if (life !== python.life) {
      const wasOpen = life !== null;
      await open();
      if (wasOpen && catchUp) await python.ask("send", { name, message: catchUp() }, say);
    }
    return python.ask("send", { name, message }, say);
  }
  return { open, send };
}
