// What shared/report/document.ts puts in every page.

export const viewRoot = document.getElementById('view')!;

export const pageData: unknown = JSON.parse(document.getElementById('data')!.textContent);
