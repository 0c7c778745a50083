/**
 * Breaks text into lines as the firmware does. It looks for a space only among a line's own characters, so a word that
 * ends exactly at the margin moves down although it would fit.
 */
export function wrap(text: string, width: number): string[] {
  const paragraphs = text.split(/\r\n|\n\r|[\r\n]/);
  if (paragraphs.at(-1) === "") paragraphs.pop();
  return paragraphs.flatMap((paragraph) => {
    const lines: string[] = [];
    let start = 0;
    while (paragraph.length - start > width) {
      const space = paragraph.slice(start, start + width).lastIndexOf(" ");
      const end = start + (space > 0 ? space : width);
      lines.push(paragraph.slice(start, end));
      start = paragraph[end] === " " ? end + 1 : end;
    }
    return start < paragraph.length || lines.length === 0 ? [...lines, paragraph.slice(start)] : lines;
  });
}
