// Has each canvas keep the text that it last drew, as `drawnTexts`.
const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
Object.assign(CanvasRenderingContext2D.prototype, {
  clearRect(...box) {
    this.canvas.drawnTexts = [];
    clearRect.apply(this, box);
  },
  fillText(data, ...place) {
    if (data.trim()) this.canvas.drawnTexts?.push({ data, size: parseFloat(/[\d.]+px/.exec(this.font)) });
    fillText.call(this, data, ...place);
  },
});
