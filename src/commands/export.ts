import { SMALLEST } from "../../components/hooks/use-viewport.ts";
import type { Size } from "../../components/host.ts";
import { InputError } from "../../engine/efi/input-error.ts";
import type { Lesson } from "../../engine/training/lesson/lesson.ts";
import { Player } from "../../engine/training/player.ts";
import { StepFailure } from "../../engine/training/script/runner.ts";
import { cast } from "../export/cast.ts";
import { html } from "../export/html.ts";
import { animatedSvg, svg } from "../export/svg.ts";
import { worksheet } from "../export/worksheet.ts";
import { findPresentation } from "../files/lessons.ts";
import { OutputFile } from "../files/output-file.ts";
import { nodePbkdf2 } from "../pbkdf2.ts";
import { complain, Exit, writeOut } from "./output.ts";
import { screenText } from "./screen-text.ts";

type Exporter = (player: Player, size: Size, lesson?: Lesson) => string;

const EXPORTERS = new Map<string, Exporter>(Object.entries({ cast, svg, html }));

const LARGEST: Size = { columns: 200, rows: 60 };

export interface ExportOptions {
  readonly format: string;
  readonly size: string;
  readonly worksheet?: boolean;
  readonly animate?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

function parseSize(text: string): Size {
  const [, columns = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.map(Number) ?? [];
  const size = { columns, rows };
  const fits = (side: keyof Size): boolean => size[side] >= SMALLEST[side] && size[side] <= LARGEST[side];
  if (fits("columns") && fits("rows")) return size;
  const range = [SMALLEST, LARGEST].map((limit) => `${limit.columns}x${limit.rows}`).join(" to ");
  throw new InputError(`--size must be COLUMNSxROWS, from ${range}, not "${text}"`);
}

export async function exportAs(name: string, { format, output, force, ...options }: ExportOptions): Promise<number> {
  const exporter = EXPORTERS.get(format);
  if (!exporter) throw new InputError(`--format must be one of ${[...EXPORTERS.keys()].join(", ")}, not "${format}"`);
  if (options.worksheet && exporter !== html) throw new InputError("--worksheet needs --format html");
  if (options.animate && exporter !== svg) throw new InputError("--animate needs --format svg");
  const chosen = (options.worksheet && worksheet) || (options.animate && animatedSvg) || exporter;
  const size = parseSize(options.size);
  const { presentation, lesson } = await findPresentation(name);
  // The name may be a lesson's id. Its steps know which file they came from.
  const file =
    output === undefined
      ? undefined
      : new OutputFile(output, [lesson ? presentation.steps[0]?.place.file : name], force);

  let player: Player | undefined;
  try {
    player = new Player(presentation, { pbkdf2: nodePbkdf2() });
    const text = chosen(player, size, lesson);
    if (file) file.write(text);
    else writeOut(text);
    return Exit.ok;
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    complain(player ? `${error.message}\n${screenText(player.history.machine)}` : error.message);
    return Exit.failed;
  }
}
