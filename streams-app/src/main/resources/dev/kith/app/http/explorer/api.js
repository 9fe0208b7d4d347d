// The calls that the explorer makes. Addresses are relative, so it also works behind a proxy's path prefix.

const TOKEN_KEY = "kith-token";
const TIMEOUT_MS = 20_000;

/** An error reply, with the problem's detail as its message. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** Keeps the token for this tab alone. */
export const useToken = (token) => sessionStorage.setItem(TOKEN_KEY, token);

/** Keeps the digits of a 64-bit integer, which a JavaScript number would round. */
const exactIntegers = (key, value, context) =>
  Number.isInteger(value) && !Number.isSafeInteger(value) ? (context?.source ?? value) : value;

async function get(path, parameters = {}) {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(`${path}?${new URLSearchParams(parameters)}`, {
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const body = JSON.parse(await response.text(), exactIntegers);
  if (!response.ok) throw new Problem(response.status, body.detail);
  return body;
}

// Ids go in the query, because a browser takes the path segments "." and ".." as steps however they are encoded.
export const neighbors = (id, options = {}) => get("v1/nodes/-/neighbors", { id, ...options });
export const profile = (id) => get("v1/nodes/-", { id });
export const ids = async (prefix, limit) => (await get("v1/nodes", { prefix, limit })).ids;
export const stats = () => get("v1/stats");
