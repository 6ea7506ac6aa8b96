export { addMultiple, cancel, removeSign } from "./integers";
export { straighten } from "./straighten";
