// Keeps the project in this tab's own storage, and hands it and any link's fragment to the server.
const KEY = "binmix";

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

// Some hosts show the app in a frame, and the link's fragment is then on the outer page.
function outerWindow() {
  try {
    return window.top.location.hash ? window.top : window;
  } catch {
    return window;
  }
}

// The fragment is removed once read, or a reload would put the link back over the user's later work.
function takeFragment() {
  const { location, history } = outerWindow();
  const fragment = location.hash;
  if (!fragment.startsWith("#bin")) return "";
  history.replaceState(history.state, "", location.pathname + location.search);
  return fragment;
}

export default function ({ data, setTriggerValue }) {
  if (data.part === undefined) {
    const send = () => {
      window.binmixFragment = takeFragment() || window.binmixFragment;
      setTriggerValue("arrival", { ...stored(), link: window.binmixFragment ?? "" });
    };
    if (data.restored) window.binmixFragment = undefined;
    else send();
    const onLink = () => outerWindow().location.hash.startsWith("#bin") && send();
    window.removeEventListener("hashchange", window.binmixOnLink);
    window.addEventListener("hashchange", (window.binmixOnLink = onLink));
    return;
  }
  const parts = { ...stored(), [data.part]: data.token || undefined };
  try {
    if (Object.values(parts).some(Boolean)) sessionStorage.setItem(KEY, JSON.stringify(parts));
    else sessionStorage.removeItem(KEY);
  } catch {
    // A stale copy would silently bring back older work.
    try {
      sessionStorage.removeItem(KEY);
    } catch {}
    if (data.part === "data" && data.token && window.binmixRefused !== data.token.length) {
      window.binmixRefused = data.token.length;
      setTriggerValue("refusal", true);
    }
  }
}
