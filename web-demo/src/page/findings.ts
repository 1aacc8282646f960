// Findings and errors in the page's words, each with a button for every fix that the controls can apply.
import { type Explanation, explain, type Finding, type Wording } from '../../../js/src/base/diagnostics.js';
import { byId, make } from './dom.js';
import { applyFix, CONTROLS, fixInWords } from './options.js';

const MENUS: Record<string, string> = { column: 'in the Column menu', by: 'in the menu Records by' };
const SUBJECTS: Record<string, string> = { ones: 'what counts as 1', timeFormat: "the time's pattern" };

const ON_THE_PAGE: Wording = {
  subject: (name) => SUBJECTS[name] ?? name,
  means: (option) => MENUS[typeof option === 'string' ? option : Object.keys(option)[0]] ?? 'under Options',
};

export const inPageWords = (explanation: Explanation): string => explain(explanation, ON_THE_PAGE);

/** Whether its advice is about a control that is folded away. */
export const pointsToOptions = ({ advice }: Explanation): boolean =>
  advice.some(([, option]) => option && ON_THE_PAGE.means(option, '') === ON_THE_PAGE.means('', ''));

export function withFixes(explanation: Explanation): (Node | string)[] {
  const buttons = explanation.advice.flatMap(([, fix]) => {
    if (typeof fix !== 'object' || !Object.keys(fix).every((name) => name in CONTROLS)) return [];
    const button = make('button', fixInWords(fix));
    return [' ', Object.assign(button, { type: 'button', className: 'fix', onclick: () => applyFix(fix) })];
  });
  return [inPageWords(explanation), ...buttons];
}

/** Warnings come first. */
export function showFindings(id: string, findings: readonly Finding[]): void {
  const items = (['warning', 'info'] as const).flatMap((level) =>
    findings
      .filter((finding) => finding.level === level)
      .map((finding) => Object.assign(make('li', ...withFixes(finding)), { className: level })),
  );
  byId(id).hidden = items.length === 0;
  byId(id).replaceChildren(...items);
}
