// The calls to `jce serve`.

export const token = new URLSearchParams(location.search).get('token') ?? '';

const client = crypto.randomUUID();
const CANCELLED = 409;

async function call(path, body, signal) {
  let response;
  let json;
  try {
    response = await fetch(`/api/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: {'X-Jce-Token': token, 'Content-Type': 'application/json'},
      body: body && JSON.stringify(body),
      signal,
    });
    json = await response.json();
  } catch {
    throw new Error('jce serve does not answer. Your work is still here. If it has stopped, run '
        + `"jce serve --port ${location.port}" and open the address that it prints.`);
  }
  if (!response.ok) {
    throw Object.assign(new Error(json.error), {status: response.status});
  }
  return json;
}

export const start = () => call('start');

export const page = async request => (await call('page', {...request, client})).html;

export async function answer(request, signal) {
  const ask = () => call('answer', {...request, client}, signal);
  try {
    return await ask();
  } catch (failure) {
    // An older request that reached the server late has cancelled this one.
    if (failure.status === CANCELLED && !signal.aborted) {
      return ask();
    }
    throw failure;
  }
}
