import type { FrameInput } from "../data/frame-types.ts";
import { frame } from "../data/frame.ts";
import { isLazyFrame } from "../data/input/libraries.ts";
import { memorySource } from "../engine/memory-source.ts";
import { Answers } from "../engine/remote/answers.ts";
import type { Backend } from "../engine/remote/backend.ts";
import { openRemote, RemoteData } from "../engine/remote/remote-data.ts";
import type { Source } from "../engine/source.ts";

/** Remote data is awaited anyway, so the code that summarises it is loaded with the first answer. */
function onceConnected(connect: () => Backend | Promise<Backend>): () => Source {
  const sources = new Answers<typeof connect, Source>(async (_, queryOptions) => {
    const { remoteSource } = await import("../engine/remote/remote-source.ts");
    return [await remoteSource(await connect(), queryOptions)];
  });
  return () => sources.get([connect])[0];
}

/** Any data as a source. For remote data the function must be called within `withAnswers`. */
export function openSource(data: FrameInput): () => Source {
  if (isLazyFrame(data)) {
    return onceConnected(async () =>
      (await import("../engine/polars/polars-backend.ts")).polarsBackend(data)
    );
  }
  const opened = data instanceof RemoteData ? openRemote(data) : memorySource(frame(data));
  return "groupBy" in opened ? () => opened : onceConnected(() => opened);
}
