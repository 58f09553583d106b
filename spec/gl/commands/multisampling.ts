export const OPEN_UNDER_MULTISAMPLING = [];
