// Asks the server for one of the jobs in jobs.py.

const STOPPED =
  "The server has stopped, so there are no answers. You can go on drawing, and save the graph. " +
  `To continue with this drawing, run “cubaug sketch --port ${location.port}” and open its link.`;
const RESTARTED =
  "cubaug sketch was started anew, and no longer answers this tab. Open the link that it printed " +
  "last. This drawing is kept, and you find it there under Open.";

export class StoppedError extends Error {
  message = STOPPED;
}

/**
 * The results of a job as they come. The signal stops the job, and no result follows it.
 * @param {string} job
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {AsyncGenerator<any>}
 */
export async function* ask(job, request, signal) {
  const lost = () => Promise.reject(new StoppedError());
  const response = await fetch(job, {
    method: "POST",
    body: JSON.stringify(request),
    signal,
  }).catch(lost);
  if (response.status === 403) throw new Error(RESTARTED); // Another run has the port.
  if (!response.ok || !response.body) throw new Error(await response.text());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { done, value } = await reader.read().catch(lost);
    if (done) throw new StoppedError();
    const lines = (unfinished + value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      signal?.throwIfAborted();
      if (!line) return; // An empty line ends a job that is complete.
      const result = JSON.parse(line);
      if (result.error) throw new Error(result.error);
      yield result;
    }
  }
}

/**
 * The result of a job that has only one.
 * @param {string} job
 * @param {object} request
 * @param {AbortSignal} [signal]
 */
export async function askOnce(job, request, signal) {
  const results = [];
  for await (const result of ask(job, request, signal)) results.push(result);
  return results[0];
}
