// The fast path: C code in c/src/rows reads the rows that look like the last one, several times as fast. This file
// describes that row to it as a plan, and takes back a batch of times and values.

import { textEncoder } from '../../base/codec.js';
import { seriesHost } from '../../running/series-build.js';
import { Arena } from '../../wasm/arena.js';
import type { Pointer, SeriesExports } from '../../wasm/exports.js';
import type { FastPath, LineChecks } from '../rows/tokenizer.js';
import type { Timeline } from '../timestamps/timeline.js';
import type { GroupWatch } from './groups.js';
import type { NumberColumn } from './number-column.js';
import type { ColumnReading } from './reading.js';
import type { RecordColumn } from './record-column.js';

/** The same as in c/src/rows/plan.h. wasm/boundary.c asserts the layouts that follow from them. */
const [CELLS, STEPS, POOL_BYTES, ROWS, TEXT_BYTES, GROUP_ROWS, PADDING] = [16, 32, 1024, 4096, 64, 32, 128];
const FORMATS: Record<string, number> = { table: 0, log: 1, jsonl: 2, json: 2 };
const [TIME_CELL, VALUE_CELL, GROUP_CELL, KEY_CELL] = [0, 1, 2, 3];
const ANCHOR_CELLS = { 'is word': 4, 'starts with': 5, 'ends with': 6 };
const [HEAD_WORDS, CELL_WORDS, STEP_WORDS] = [39, 4, 8];
/** The head begins with two doubles. */
const TIME_WORDS = 4;
const PLAN_WORDS = HEAD_WORDS + CELLS * CELL_WORDS + STEPS * STEP_WORDS;
const COUNTS_BYTES = 24;
const KEYS_AT = COUNTS_BYTES + 4 * 8 * ROWS;
const GROUPS_AT = KEYS_AT + 2 * 4 * ROWS;
const TEXTS_AT = GROUPS_AT + 4 * (ROWS / GROUP_ROWS + 1);
const BATCH_BYTES = TEXTS_AT + ROWS * (2 + TEXT_BYTES) + TEXT_BYTES + 4;

/** Less text does not repay the copy and the plan. More is a row too long to be usual. */
const LEAST_TEXT_BYTES = 2 ** 14;
const MOST_TEXT_BYTES = 2 ** 19;
/** A plan that takes fewer rows has cost more than it saved, so the next ones are made ever more seldom. */
const WORTHWHILE_ROWS = 8;
const LONGEST_WAIT = 255;

const NO_TEXT = new Uint8Array(0);

interface Memory {
  arena: Arena<SeriesExports>;
  plan: Pointer;
  text: Pointer;
  batch: Pointer;
  keys?: Pointer;
}

export interface Collectors {
  timeline?: Timeline;
  numbers?: NumberColumn;
  groups?: GroupWatch;
  records?: RecordColumn;
}

export class CFastPath implements FastPath {
  next = 0;
  /** The rows that it has taken. */
  count = 0;
  checks: LineChecks | undefined;
  #reading: ColumnReading;
  #collectors: Collectors;
  #memory: Memory | undefined;
  /** The length of the text that has been copied for C, or 0 if this text is left to the general reader. */
  #end = 0;
  #hasPlan = false;
  #takenByPlan = WORTHWHILE_ROWS;
  #patience = 0;
  #wait = 0;

  constructor(reading: ColumnReading, collectors: Collectors) {
    this.#reading = reading;
    this.#collectors = collectors;
  }

  begin(bytes: Uint8Array, end: number): void {
    this.#end = end >= LEAST_TEXT_BYTES && end <= MOST_TEXT_BYTES ? end : 0;
    if (this.#end === 0) return;
    this.#memory ??= CFastPath.#allocate();
    const text = this.#memory.arena.instance.bytes(this.#memory.text, end + 1);
    text.set(bytes.subarray(0, end));
    text[end] = 0;
  }

  /** Call after each row of data that the general reader takes. */
  learn(): void {
    if (this.#hasPlan) {
      this.#patience =
        this.#takenByPlan < WORTHWHILE_ROWS ? Math.min(2 * this.#patience + 1, LONGEST_WAIT) : 0;
      this.#wait = this.#patience;
    }
    this.#takenByPlan = 0;
    this.#hasPlan = this.#wait-- <= 0 && this.#end > 0 && this.#writePlan();
    if (!this.#hasPlan && this.#wait < 0) this.#wait = this.#end ? LONGEST_WAIT : 0;
  }

  take(from: number, line: number): number {
    if (!this.#hasPlan || this.#end === 0 || !this.#memory) return 0;
    const { arena, plan, text, batch } = this.#memory;
    const { instance } = arena;
    const { timeline, numbers } = this.#collectors;
    instance.c.jb_fast_path_read(
      plan,
      text,
      from,
      this.#end,
      timeline?.length ?? numbers?.values.length ?? 0,
      batch,
    );
    const [count, next, hasBillionths, openCount, textBytes, groupCount] = instance.words(
      batch,
      COUNTS_BYTES / 4,
    );
    if (count === 0) return 0;
    const column = (at: number, length = count): Float64Array =>
      instance.doubles(batch + COUNTS_BYTES + 8 * ROWS * at, length);
    timeline?.append(column(0), hasBillionths ? column(1) : undefined, line);
    timeline?.texts.append(
      count,
      instance.bytes(batch + TEXTS_AT, textBytes),
      instance.words(batch + GROUPS_AT, groupCount),
    );
    numbers?.append(column(2), column(3, openCount), line);
    this.#takeRecords(this.#memory, count);
    this.next = next;
    this.count += count;
    this.#takenByPlan += count;
    return count;
  }

  release(): void {
    this.#memory?.arena.release();
    this.#memory = undefined;
    this.#end = 0;
  }

  static #allocate(): Memory {
    const sizes = [4 * PLAN_WORDS + POOL_BYTES + PADDING, MOST_TEXT_BYTES + PADDING, BATCH_BYTES];
    const arena = new Arena(seriesHost.instanceFor(2 * MOST_TEXT_BYTES));
    const [plan, text, batch] = sizes.map((size) => arena.allocate(size));
    return { arena, plan, text, batch };
  }

  #takeRecords(memory: Memory, count: number): void {
    const { records } = this.#collectors;
    if (!records) return;
    const { arena, text, batch } = memory;
    const { instance } = arena;
    const { c, scratch } = instance;
    memory.keys ??= arena.hold(instance.take(c.jb_group_keys_create(instance.result)), c.jb_group_keys_free);
    instance.check(c.jb_group_keys_number(memory.keys, text, batch, scratch));
    records.append(
      instance.words(scratch, count),
      instance.bytes(text, this.#end),
      instance.words(batch + KEYS_AT, 2 * count),
    );
  }

  /** The time's cells come first. */
  #cells(): [role: number, column: number, text: Uint8Array][] {
    const { table, time, value, by } = this.#reading;
    const keysTo = (column: number): Uint8Array =>
      table.paths ? textEncoder().encode(`${table.paths[column].join('\0')}\0`) : NO_TEXT;
    const wanted = (role: number, columns: number[]): [number, number, Uint8Array][] =>
      columns.map((column) => [role, column, keysTo(column)]);
    return [
      ...wanted(TIME_CELL, time?.columns ?? []),
      ...wanted(VALUE_CELL, value === undefined ? [] : [value]),
      ...wanted(KEY_CELL, typeof by === 'number' ? [by] : []),
      ...(this.#collectors.groups?.watched ?? []).map(([column, text]): [number, number, Uint8Array] => [
        GROUP_CELL,
        column,
        text,
      ]),
      ...(this.checks?.anchors ?? []).map(({ test, column, text }): [number, number, Uint8Array] => [
        ANCHOR_CELLS[test],
        column,
        text,
      ]),
    ];
  }

  /** False where the last row cannot be a plan. */
  #writePlan(): boolean {
    const { timeline, numbers } = this.#collectors;
    const { options, names, dialect, fieldCount = names.length } = this.#reading.table;
    const template = timeline?.template();
    const cells = this.#cells();
    const steps = template?.steps ?? [];
    if (!this.#memory || (timeline && !template) || cells.length > CELLS || steps.length > STEPS)
      return false;
    const pool: number[] = [];
    const pooled = (text: Uint8Array = NO_TEXT): number[] =>
      text.length > POOL_BYTES
        ? [pool.push(...new Uint8Array(POOL_BYTES + 1)), 0]
        : [pool.push(...text) - text.length, text.length];
    const form = numbers?.usualForm;
    const separator = dialect?.separator.length === 1 ? dialect.separator.charCodeAt(0) : 256;
    const head = [
      ...[FORMATS[options.format], separator, dialect?.isAligned, Boolean(dialect?.escape), fieldCount],
      ...[...pooled(this.checks?.stopText), form?.mark, form?.isMarkOpen, ...pooled(form?.symbol)],
      ...[this.#reading.time?.isSearched, ...pooled(template?.prefix), template?.beginsWithLetter],
      ...[
        template?.afterFirstNumber,
        timeline?.kind === 'dated',
        template?.follower,
        template?.isFollowerJoint,
      ],
      ...[...pooled(template?.stopWords), template?.stopsAtClock, template?.stopsAtOffset],
      ...[
        ...(template?.margins ?? [0, 0]),
        template?.isHalfDay,
        ...(template?.fields ?? [0, 1, 1, 0, 0, 0, 0]),
      ],
      ...[cells.length, steps.length],
    ];
    const cellWords = cells.flatMap(([role, column, text]) => [role, column, ...pooled(text)]);
    const stepWords = steps.flatMap((step) => [...step.numbers, ...pooled(step.text)]);
    if (pool.length > POOL_BYTES) return false;
    const { arena, plan } = this.#memory;
    const words = arena.instance.words(plan, PLAN_WORDS);
    words.set(
      head.map((field) => Number(field ?? 0)),
      TIME_WORDS,
    );
    words.set(cellWords, HEAD_WORDS);
    words.set(stepWords, HEAD_WORDS + CELLS * CELL_WORDS);
    arena.instance.doubles(plan, 2).fill(timeline?.last ?? 0);
    arena.instance.bytes(plan + 4 * PLAN_WORDS, pool.length).set(pool);
    return true;
  }
}
