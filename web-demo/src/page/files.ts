// Files that are picked, or dropped anywhere on the page.
import { byId, field } from './dom.js';

export function watchFiles(open: (files: File[]) => void): void {
  const picker = field('file');
  picker.addEventListener('change', () => {
    if (picker.files?.length) open([...picker.files]);
  });
  // Or choosing the same file again, after it has been put right, would do nothing.
  picker.addEventListener('click', () => {
    picker.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      byId('drop').classList.toggle('ready', type === 'dragover');
      if (type === 'drop') open([...event.dataTransfer.files]);
    });
  }
}
