// How symbols are painted, on the map and in its legend.

const distancePx = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function paintPath(context, symbol) {
  const isLine = symbol.shape === "line" || symbol.shape === "pointer";
  const stroke = (strokeStyle, globalAlpha, lineWidth, dash = []) => {
    Object.assign(context, { strokeStyle, globalAlpha, lineWidth, lineJoin: "round" }).setLineDash(dash);
    context.stroke();
  };
  if (symbol.cased) stroke("#fff", 0.8, isLine ? symbol.width + 1.6 : 2);
  if (isLine) stroke(symbol.colour, symbol.opacity, symbol.width, symbol.dash);
  else Object.assign(context, { fillStyle: symbol.colour, globalAlpha: symbol.opacity }).fill();
}

function traceMarker(context, symbol, [x, y]) {
  const radius = symbol.width / 2;
  context.moveTo(x + radius, y);
  if (symbol.shape === "dot") context.arc(x, y, radius, 0, 2 * Math.PI);
  else for (const [dx, dy] of [[0, 1], [-1, 0], [0, -1], [1, 0]]) context.lineTo(x + radius * dx, y + radius * dy);
}

function paintDirection(context, pixels, symbol) {
  if (pixels.length < 3 || distancePx(pixels[0], pixels.at(-1)) < 50) return;
  const [from, to] = pixels.slice((pixels.length >> 1) - 1);
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
  context.beginPath();
  for (const turn of [0, 2.3, -2.3]) context.lineTo(to[0] + 7 * Math.cos(heading + turn), to[1] + 7 * Math.sin(heading + turn));
  paintPath(context, { ...symbol, shape: "fill", cased: false });
}

function traceArrow(context, behind, tip) {
  context.moveTo(...behind);
  context.lineTo(...tip);
  for (const turn of [-0.45, 0.45]) {
    const angle = Math.atan2(behind[1] - tip[1], behind[0] - tip[0]) + turn;
    context.moveTo(...tip);
    context.lineTo(tip[0] + 4 * Math.cos(angle), tip[1] + 4 * Math.sin(angle));
  }
}

function swatch(symbol) {
  const canvas = html("canvas", { width: 44, height: 24, style: "width: 22px; height: 12px" });
  const context = canvas.getContext("2d");
  context.scale(2, 2);
  if (symbol.shape === "fill") context.rect(0, 0, 22, 12);
  else if (symbol.shape === "pointer") traceArrow(context, [0, 6], [21, 6]);
  else if (symbol.shape === "line") context.rect(-9, 6, 40, 40);
  else traceMarker(context, symbol, [11, 6]);
  paintPath(context, symbol);
  return canvas;
}
