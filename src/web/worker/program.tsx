/** Connects the interface to the page. */
import type { ReactElement } from "react";
import { App } from "../../../components/App.tsx";
import { Signal } from "../../../engine/efi/signal.ts";
import { dispatcher, type Start, type ToWorker } from "../messages.ts";
import { PageDevice } from "./device.ts";
import { Downloads } from "./downloads.ts";
import { pageHost } from "./host.ts";
import { Navigator } from "./navigator.tsx";
import { post } from "./post.ts";
import { type Request, Stage, type Way } from "./Stage.tsx";
import { Stopped } from "./Stopped.tsx";
import { Storage } from "./storage.ts";

const NOT_OPENED = "Not opened";
const UNSAVED = "This machine is not saved, and would be lost. The button Download machine keeps it.";

/** Gives the listener for all later messages. */
export async function startProgram(start: Start): Promise<(event: MessageEvent<ToWorker>) => void> {
  const device = new PageDevice(start.size, start.screenReader);
  const { terminal } = device;
  const [storage, downloads, requests] = [new Storage(start.stored), new Downloads(), new Signal<Request>()];
  const go = (way: Way, loss?: string): void => requests.emit({ way, loss, otherwise: NOT_OPENED });
  const goAsking = (way: Way): void => go(way, downloads.unsaved ? UNSAVED : undefined);
  const stopped = (): ReactElement => <Stopped navigator={navigator} go={go} />;
  const host = pageHost(terminal, storage, downloads, () => go(stopped));
  const navigator = new Navigator(host, storage, downloads);

  const [first, way] = await navigator.first(start).then(
    (screen): [ReactElement, Way] => [screen, () => navigator.link(start.link)],
    (error: unknown): [ReactElement, Way] => [stopped(), () => Promise.reject(error)],
  );
  const stage = <Stage first={first} pending={{ way, otherwise: NOT_OPENED }} requests={requests} />;
  void terminal.show(<App host={host}>{stage}</App>);
  return dispatcher<ToWorker>({
    input: ({ inputs }) => terminal.input.emit(inputs),
    resize: ({ size }) => device.resize(size),
    stored: (stored) => storage.apply(stored),
    link: ({ link }) => goAsking(() => navigator.link(link)),
    open: ({ files }) => goAsking(() => navigator.open(files)),
    download: ({ what }) =>
      requests.emit({ way: async () => void (await downloads.send(what)), otherwise: "Not downloaded" }),
    // React does its work in a later task, which must be waited for too.
    ping: () => setTimeout(() => post({ type: "pong" })),
  });
}
