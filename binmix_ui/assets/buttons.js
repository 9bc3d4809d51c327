// Buttons whose work only the browser can do: saving a figure, and copying to the clipboard.
function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Streamlit's own chart, drawn above these buttons, has loaded plotly.
async function image({ figure, format, millimetres, dpi, name }) {
  const { width, height } = figure.layout;
  const scale = format === "png" ? ((millimetres / 25.4) * dpi) / width : 1;
  const url = await window.Plotly.toImage(structuredClone(figure), { format, width, height, scale });
  const body = url.slice(url.indexOf(",") + 1);
  if (format === "png") {
    const bytes = Uint8Array.from(atob(body), (character) => character.charCodeAt(0));
    return save(new Blob([bytes], { type: "image/png" }), `${name}.png`);
  }
  const svg = new DOMParser().parseFromString(decodeURIComponent(body), "image/svg+xml").documentElement;
  svg.setAttribute("width", `${millimetres}mm`);
  svg.setAttribute("height", `${((millimetres * height) / width).toFixed(2)}mm`);
  save(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }), `${name}.svg`);
}

// The copy event also works where the clipboard API does not, on a server without HTTPS.
function copy({ plain, html }) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", plain);
    if (html) event.clipboardData.setData("text/html", html);
    event.preventDefault();
  };
  document.addEventListener("copy", fill, { once: true, capture: true });
  if (!document.execCommand("copy")) throw new Error("the browser refused");
  return "Copied";
}

export default function ({ data, parentElement }) {
  const status = Object.assign(document.createElement("span"), { role: "status" });
  const buttons = data.buttons.map(({ label, action, ...own }) => {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.onclick = async () => {
      try {
        status.textContent = (await { image, copy }[action]({ ...data.shared, ...own })) ?? "";
      } catch (error) {
        status.textContent = `That did not work: ${error.message}`;
      }
    };
    return button;
  });
  parentElement.querySelector(".buttons").replaceChildren(...buttons, status);
}
