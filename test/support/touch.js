/** Drags a finger over an element. Each place is `[u, v]`, as fractions of the element's width and height. */
export async function touchAcross(page, element, ...places) {
  await element.scrollIntoViewIfNeeded();
  const [box, session] = [await element.boundingBox(), await page.context().newCDPSession(page)];
  for (const [index, [u, v]] of places.entries()) {
    const touchPoints = [{ x: box.x + u * box.width, y: box.y + v * box.height }];
    await session.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await session.detach();
}
