/** @jest-environment @happy-dom/jest-environment */
import './rules';
