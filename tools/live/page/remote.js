// A value in Python that has `frame()` and `send(message)`, such as an explorer. It is made by the last of `cells`.

/**
 * If Python has been restarted, `send` makes the value again, and first sends it `catchUp()`. With no way to catch up,
 * the message was meant for a state that has gone. So it is dropped, and the reply is the new first frame.
 */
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
      const first = await open();
      if (!catchUp) return first;
      await python.ask("send", { name, message: catchUp() }, say);
    }
    return python.ask("send", { name, message }, say);
  }
  return { open, send };
}
