// The practice card, in a cell tagged `practice`.
import { mount } from "../../../../platoon/course/practice/practice.js";

export default async function (element, host) {
  await host.ready;
  const first = await host.open();
  const { show } = mount(element, {
    send: async (message) => show(await host.send(message)),
    address: (notebook, section) => `${notebook}.html#${encodeURIComponent(section.replaceAll(" ", "-"))}`,
    saved: host.saved,
    typeset: host.typeset,
  });
  show(first);
}
