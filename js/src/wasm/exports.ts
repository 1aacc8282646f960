/** An address in linear memory. */
export type Pointer = number;
/** A `jumbled_status`. */
export type Status = number;

/** What every module exports. c/include/jumbled.h documents all these functions. */
export interface Basics {
  memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  _initialize(): void;
  malloc(size: number): Pointer;
  free(pointer: Pointer): void;
  jumbled_status_message(status: Status): Pointer;
}

/** Both jumbled.wasm and parikh.wasm export these. */
export interface MorphismExports extends Basics {
  jumbled_morphism_exact_prefix(morphism: Pointer, m: number, length: Pointer): Status;
}

type LetterSearch = (
  letters: Pointer,
  windows: Pointer,
  found: Pointer,
  capacity: number,
  count: Pointer,
) => Status;

/** wasm/parikh-exports.txt */
export interface ParikhExports extends MorphismExports {
  jumbled_morphism_expand(morphism: Pointer, length: number, letters: Pointer): Status;

  jumbled_letters_create(labels: Pointer, count: number, known: number, letters: Pointer): Status;
  jumbled_letters_count(letters: Pointer, windows: Pointer, count: Pointer): Status;
  jumbled_letters_locate: LetterSearch;
  jumbled_letters_regions: LetterSearch;
  jumbled_letters_distinct(letters: Pointer, from: number, to: number, m: number, distinct: Pointer): Status;
  jumbled_letters_with_mass(
    letters: Pointer,
    query: Pointer,
    after: Pointer,
    found: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_letters_free(letters: Pointer): void;

  jumbled_parikh_bytes(input: Pointer): number;
  jumbled_parikh_create(input: Pointer, index: Pointer, error: Pointer): Status;
  jumbled_parikh_step(index: Pointer, effort: number, progress: Pointer): Status;
  jumbled_parikh_locate(
    index: Pointer,
    counts: Pointer,
    letters: number,
    skip: number,
    places: Pointer,
    capacity: number,
    total: Pointer,
  ): Status;
  jumbled_parikh_distinct(index: Pointer, distinct: Pointer, sizes: number): Status;
  jumbled_parikh_free(index: Pointer): void;
}

type Track = (of: Pointer, m: number, from: number, step: number, count: number, values: Pointer) => Status;

type SumSearch = (
  series: Pointer,
  m: number,
  atLeast: number,
  atMost: number,
  from: number,
  found: Pointer,
  capacity: number,
  count: Pointer,
) => Status;

/** wasm/series-exports.txt */
export interface SeriesExports extends Basics {
  jb_series_allocate(count: number, series: Pointer, error: Pointer): Status;
  jb_series_buffer(series: Pointer): Pointer;
  jb_series_add_up(series: Pointer, error: Pointer): Status;
  jb_series_is_exact(series: Pointer): number;
  jb_series_first_best(series: Pointer, side: number, m: number): number;
  jumbled_series_step(series: Pointer, effort: number, progress: Pointer): Status;
  jumbled_series_limit_table(series: Pointer, maxLength: number): void;
  jumbled_events_limit_table(events: Pointer, maxLength: number): void;
  jb_events_gaps(events: Pointer): Pointer;
  jb_series_lay_open(series: Pointer, layout: Pointer): Status;
  jb_series_create_replica(layout: Pointer, replica: Pointer): Status;
  jb_series_step_side(series: Pointer, side: number, effort: number, progress: Pointer): Status;
  jb_series_finish(series: Pointer, isComplete: number): void;
  jumbled_series_longest(series: Pointer): number;
  jumbled_series_profile(
    series: Pointer,
    side: number,
    from: number,
    step: number,
    count: number,
    rows: Pointer,
  ): void;
  jumbled_series_top(
    series: Pointer,
    m: number,
    side: number,
    best: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_series_extract(series: Pointer, from: number, count: number, values: Pointer): Status;
  jumbled_series_has(series: Pointer, m: number, atLeast: number, atMost: number): number;
  jumbled_series_count(series: Pointer, m: number, atLeast: number, atMost: number, count: Pointer): Status;
  jumbled_series_locate: SumSearch;
  jumbled_series_regions: SumSearch;
  jumbled_series_longest_window(series: Pointer, side: number, mean: number, window: Pointer): Status;
  jumbled_series_shortest_window(series: Pointer, sum: number, window: Pointer): Status;
  jumbled_series_within(series: Pointer, from: number, to: number, part: Pointer): Status;
  jumbled_series_track: Track;
  jumbled_series_free(series: Pointer): void;

  /** c/src/rows/fast_path.h */
  jb_fast_path_read(
    plan: Pointer,
    text: Pointer,
    from: number,
    end: number,
    rowsBefore: number,
    rows: Pointer,
  ): void;
  jb_group_keys_create(keys: Pointer): Status;
  jb_group_keys_number(keys: Pointer, text: Pointer, rows: Pointer, numbers: Pointer): Status;
  jb_group_keys_free(keys: Pointer): void;

  jumbled_events_amount(events: Pointer, from: number, to: number): number;
  jumbled_events_extremes(events: Pointer, duration: bigint, flags: number, extremes: Pointer): Status;
  jumbled_events_search(
    events: Pointer,
    duration: bigint,
    atLeast: number,
    isMerged: number,
    from: number,
    found: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_events_create_amounts(
    times: Pointer,
    amounts: Pointer,
    lengths: Pointer,
    records: number,
    events: Pointer,
    error: Pointer,
  ): Status;
  jumbled_events_step(events: Pointer, effort: number, progress: Pointer): Status;
  jumbled_events_span(events: Pointer, side: number, k: number): bigint;
  jumbled_events_max(events: Pointer, duration: bigint): number;
  jumbled_events_min(events: Pointer, duration: bigint): number;
  jumbled_events_find(events: Pointer, duration: bigint): number;
  jumbled_events_time(events: Pointer, number: number): bigint;
  jumbled_events_before(events: Pointer, time: bigint): number;
  jumbled_events_top(
    events: Pointer,
    duration: bigint,
    best: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_events_shortest(events: Pointer, k: number, run: Pointer): number;
  jumbled_events_track(
    events: Pointer,
    starts: Pointer,
    ends: Pointer,
    count: number,
    windows: Pointer,
  ): Status;
  jumbled_events_within(events: Pointer, from: number, to: number, part: Pointer): Status;
  jumbled_events_free(events: Pointer): void;
}

/** wasm/jumbled-exports.txt */
export interface Exports extends MorphismExports {
  jumbled_text_from_packed(packed: Pointer, length: number, text: Pointer, error: Pointer): Status;
  jumbled_text_from_coded_runs(
    codes: Pointer,
    size: number,
    first: number,
    text: Pointer,
    error: Pointer,
  ): Status;
  jumbled_text_from_rules(rules: Pointer, text: Pointer, error: Pointer): Status;
  jumbled_text_length(text: Pointer): number;
  jumbled_text_ones(text: Pointer): number;
  jumbled_text_pack(text: Pointer, packed: Pointer): Status;
  jumbled_text_rules(text: Pointer, rules: Pointer): Status;
  jumbled_text_blocks(
    text: Pointer,
    blockLength: number,
    identities: Pointer,
    lengths: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_text_free(text: Pointer): void;

  jumbled_compressor_create(text: Pointer, compressor: Pointer): Status;
  jumbled_compressor_step(compressor: Pointer, effort: number, result: Pointer): Status;
  jumbled_compressor_free(compressor: Pointer): void;

  jumbled_builder_create(text: Pointer, options: Pointer, builder: Pointer): Status;
  jumbled_builder_step(builder: Pointer, effort: number, index: Pointer): Status;
  jumbled_builder_progress(builder: Pointer): number;
  jumbled_builder_free(builder: Pointer): void;
  jumbled_builder_supply(
    builder: Pointer,
    side: number,
    bands: Pointer,
    count: number,
    origin: Pointer,
  ): Status;

  jumbled_sweep_create(text: Pointer, options: Pointer, sweep: Pointer): Status;
  jumbled_sweep_aim(sweep: Pointer, side: number, first: number, count: number, bands: Pointer): Status;
  jumbled_sweep_step(sweep: Pointer, effort: number, written: Pointer): Status;
  jumbled_sweep_origin(sweep: Pointer, origin: Pointer): void;
  jumbled_sweep_free(sweep: Pointer): void;

  jumbled_index_stats(index: Pointer, stats: Pointer): void;
  jumbled_index_has(index: Pointer, m: number, c: number): number;
  jumbled_index_min(index: Pointer, m: number): number;
  jumbled_index_max(index: Pointer, m: number): number;
  jumbled_index_has_many(
    index: Pointer,
    lengths: Pointer,
    ones: Pointer,
    count: number,
    answers: Pointer,
  ): void;
  jumbled_index_prefix_normal_form(
    index: Pointer,
    symbol: number,
    from: number,
    count: number,
    characters: Pointer,
  ): Status;
  jumbled_index_extract(index: Pointer, from: number, count: number, characters: Pointer): Status;
  jumbled_index_save(index: Pointer, bytes: Pointer): bigint;
  jumbled_index_load(bytes: Pointer, size: number, index: Pointer, error: Pointer): Status;
  jumbled_index_free(index: Pointer): void;

  jumbled_collection_create(collection: Pointer): Status;
  jumbled_collection_add_record(collection: Pointer, record: Pointer): Status;
  jumbled_collection_add_piece(collection: Pointer, record: number, offset: number, index: Pointer): Status;
  jumbled_collection_add_text(collection: Pointer, record: number, offset: number, text: Pointer): Status;
  jumbled_collection_seal(collection: Pointer): Status;
  jumbled_collection_make_circular(collection: Pointer): Status;
  jumbled_collection_record(collection: Pointer, number: number, record: Pointer): void;
  jumbled_collection_extract(
    collection: Pointer,
    record: number,
    from: number,
    count: number,
    characters: Pointer,
  ): Status;
  jumbled_collection_save(collection: Pointer, bytes: Pointer): bigint;
  jumbled_collection_load(bytes: Pointer, size: number, collection: Pointer, error: Pointer): Status;
  jumbled_collection_free(collection: Pointer): void;

  jumbled_saver_create(saver: Pointer): Status;
  jumbled_saver_add(saver: Pointer, collection: Pointer, output: Pointer): Status;
  jumbled_saver_finish(saver: Pointer, output: Pointer): Status;
  jumbled_saver_free(saver: Pointer): void;

  jumbled_view_stats(view: Pointer, totals: Pointer): Status;
  jumbled_view_has(view: Pointer, windows: Pointer, answer: Pointer): Status;
  jumbled_view_profile(
    view: Pointer,
    from: number,
    step: number,
    count: number,
    min: Pointer,
    max: Pointer,
  ): Status;
  jumbled_view_locate(
    view: Pointer,
    windows: Pointer,
    fromRecord: number,
    fromStart: number,
    records: Pointer,
    starts: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_view_count(view: Pointer, windows: Pointer, count: Pointer): Status;
  jumbled_view_regions(
    view: Pointer,
    windows: Pointer,
    fromRecord: number,
    fromStart: number,
    regions: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jumbled_view_top(
    view: Pointer,
    m: number,
    side: number,
    best: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  jb_view_within(
    view: Pointer,
    from: number,
    to: number,
    table: Pointer,
    effort: number,
    part: Pointer,
  ): Status;
  jumbled_view_track: Track;
  jumbled_view_longest(view: Pointer, side: number, share: number, window: Pointer): Status;
  jumbled_view_shortest(view: Pointer, ones: number, window: Pointer): Status;
}

/** files.wasm. Of `Exports` it has only what asks questions of a collection. */
export interface FileExports extends Exports {
  jb_open_host_file(file: number, size: number, collection: Pointer, error: Pointer): Status;
  jumbled_collection_verify(collection: Pointer): Status;
}
